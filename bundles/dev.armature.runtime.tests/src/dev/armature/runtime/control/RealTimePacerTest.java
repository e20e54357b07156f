package dev.armature.runtime.control;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RealTimePacerTest {
  @Test
  void aLatePeriodIsNotMadeUpFor() {
    long[] now = {0};
    var random = new Random(2);
    var pacer =
        new RealTimePacer(
            50, true, () -> now[0], nanos -> now[0] += nanos + random.nextInt(99_000));
    List<Long> sent = new ArrayList<>();
    for (int row = 0; row < 1000; row++) {
      now[0] += row == 500 ? 300_000_000 : 1_000_000;
      pacer.await(() -> false);
      sent.add(now[0]);
    }
    for (int row = 1; row < sent.size(); row++) {
      assertEquals(row == 500 ? 300e6 : 20e6, sent.get(row) - sent.get(row - 1), 99_000);
    }
    assertEquals(999 * 20e6 + 300e6, now[0], 2 * 99_000, "the timer's lateness does not add up");
  }

  @Test
  void workThatIsDoneAheadDoesNotShowUnlessItOverruns() {
    long[] now = {0};
    var pacer = new RealTimePacer(50, true, () -> now[0], nanos -> now[0] += nanos);
    List<Long> sent = new ArrayList<>();
    for (long work : new long[] {0, 3, 1, 7, 0}) {
      pacer.awaitEarly(() -> false);
      now[0] += work * 1_000_000;
      pacer.awaitRemainder(() -> false);
      sent.add(now[0] / 1_000_000);
    }
    assertEquals(List.of(20L, 40L, 60L, 83L, 103L), sent);
  }

  @Test
  void aStopDoesNotWaitForThePeriodToEnd() {
    long[] now = {0};
    new RealTimePacer(1, true, () -> now[0], nanos -> now[0] += 1000).await(() -> now[0] >= 3000);
    assertEquals(3000, now[0]);
  }
}
