package dev.armature.interpreter.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.runtime.dummy.DummyArm;
import dev.armature.runtime.dummy.DummyPrograms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the program and its user do, what the drivers are sent keeps the limits. */
@Timeout(120)
class RandomRunsTest {
  private static final double RATE = 200;
  private static final double LARGEST_STEP = 4 / RATE * (1 + 1e-5);
  private static final double LARGEST_CHANGE = 40 / RATE / RATE * (1 + 1e-5);

  /** A gap between setpoints of this many nanoseconds may have been taken for a stall. */
  private static final long STALL = 90_000_000;

  private final DummyArm left = new DummyArm(0.02, 0);
  private final DummyArm right = new DummyArm(0, -0.02);
  private final List<Long> sentAt = new ArrayList<>();
  private int callsAtStop = -1;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("armature.seeds", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everySetpointKeepsTheLimits(int seed) throws Exception {
    var random = new Random(seed * 7919L);
    boolean two = seed % 2 == 1;
    boolean tracks = seed % 3 == 2;
    String program = program(random, two, tracks);
    ScriptedUser user = ScriptedUser.on(two ? "Desk,Far" : "Desk", RATE);
    int last = random.nextInt(100, 400);
    boolean stops = random.nextBoolean();
    user.breakpoints = place -> (place.line() + seed) % 7 == 0;
    sentAt.add(System.nanoTime());
    left.hook =
        call -> {
          if (call.equals("write")) {
            sentAt.add(System.nanoTime());
            meddle(user, random);
            user.cancelled |= sentAt.size() == last && !stops;
          } else if (call.equals("read") && sentAt.size() == last && stops) {
            user.controls.stop();
            callsAtStop = left.calls.size();
          }
        };
    user.onPrint =
        () -> {
          Thread.sleep(30); // planning that falls behind
          return null;
        };
    assertTrue(user.run(program).isPresent(), () -> user.diagnostics + program);
    assertSmooth(left, tracks, program);
    assertSmooth(right, tracks, program);
    if (callsAtStop >= 0) {
      assertEquals(List.of("hold", "close"), left.calls.subList(callsAtStop, left.calls.size()));
    }
    if (!user.rows.isEmpty()) {
      assertEquals(0, left.lastGoal().distanceTo(user.rows.get(user.rows.size() - 1)), 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50, 10_000})
  void soDoesASimulationAtAnyRate(int rate) throws Exception {
    var random = new Random(rate);
    for (int trial = 0; trial < (rate > 1000 ? 1 : 6); trial++) {
      ScriptedUser user = ScriptedUser.on(null, rate);
      user.onRow = row -> meddle(user, random);
      assertTrue(user.run(program(random, trial % 2 == 1, rate < 1000)).orElseThrow().finished());
      user.assertWithinLimits();
    }
  }

  private static void meddle(ScriptedUser user, Random random) {
    int dice = random.nextInt(150);
    if (dice == 0) {
      user.debugger.suspend();
    } else if (dice < 8) {
      user.controls.setSpeed(List.of(0.01, 0.37, 0.8, 1.0, 1.0, 1.0, 1.0).get(dice - 1));
    }
  }

  /**
   * Only a stop, a stall, or a late step after a moving target may halt an arm at once. It then
   * gathers speed from rest.
   */
  private void assertSmooth(DummyArm arm, boolean tracks, String program) {
    int count = arm.goals.size();
    for (int j = 0; j < 2; j++) {
      double before = 0;
      for (int i = 1; i < count; i++) {
        double step = arm.goals.get(i).get(j) - arm.goals.get(i - 1).get(j);
        boolean halted =
            tracks && step == 0
                || sentAt.get(Math.min(i + 1, count - 1)) - sentAt.get(Math.max(0, i - 2)) > STALL;
        String place = "j" + (j + 1) + " at " + i + ": " + before + ", " + step + "\n" + program;
        assertTrue(Math.abs(step) <= LARGEST_STEP, place);
        assertTrue(
            Math.abs(step - before) <= LARGEST_CHANGE || halted && Math.abs(step) <= LARGEST_CHANGE,
            place);
        before = step;
      }
      assertTrue(callsAtStop >= 0 || tracks || Math.abs(before) <= LARGEST_CHANGE, program);
    }
  }

  private String program(Random random, boolean two, boolean tracks) {
    if (!two) {
      return DummyPrograms.task(left, "", block(random, tracks));
    }
    return DummyPrograms.declared(left, "", "")
        + "arm Twin(from: Crane)\n"
        + DummyPrograms.device("Far", "Twin", right, "")
        + "\ntask T(arm: [Crane, Twin], at: [pose(), pose(y: 1 m)]) {\nparallel {\n"
        + "on Crane {\n%s}\non Twin {\n%s}\n}\n}"
            .formatted(block(random, tracks), block(random, false));
  }

  private static String block(Random random, boolean tracks) {
    var text = new StringBuilder();
    for (int i = 0; i < 7; i++) {
      String target = joints(random);
      text.append(
              switch (random.nextInt(tracks ? 10 : 7)) {
                case 0 -> "move " + target;
                case 1 -> "move " + target + " via " + joints(random);
                case 2, 3 -> "move " + target + " with blend: 30 mm";
                case 4 -> "move " + target + " with blend: 10 mm\nprint 1";
                case 5 -> "wait 0.033 s\nset valve = true";
                case 6 -> "grip\nrelease";
                default -> "track " + target + " for 0.2 s";
              })
          .append('\n');
    }
    return text.toString();
  }

  private static String joints(Random random) {
    return String.format(
        Locale.ROOT,
        "joints(%f rad, %f rad)",
        random.nextDouble(-0.6, 0.6),
        random.nextDouble(-0.4, 0.4));
  }
}
