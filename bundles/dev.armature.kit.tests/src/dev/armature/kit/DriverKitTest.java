package dev.armature.kit;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.armature.kit.FlawedDriver.Flaw;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DriverKitTest {
  /** These show only when the kit's patience runs out. */
  private static final Set<Flaw> SLOW =
      EnumSet.of(
          Flaw.SWAPS_JOINTS,
          Flaw.RELEASE_IDLES,
          Flaw.HOLD_IDLES,
          Flaw.IGNORES_FAULTS,
          Flaw.WAITS_FOR_EVER);

  private static List<Check> checks(Flaw flaw, long millis) throws Exception {
    return DriverKit.checks(() -> new MemoryArm(flaw, Duration.ofMillis(millis)));
  }

  @TestFactory
  Stream<DynamicTest> aSoundDriverPasses() throws Exception {
    return checks(Flaw.NONE, 20_000).stream().map(check -> dynamicTest(check.name(), check::run));
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aFlawIsFound(Flaw flaw) throws Exception {
    String message = "";
    // A busy machine may outlast a short patience, and so fail the check for another reason.
    for (long millis = SLOW.contains(flaw) ? 40 : 20_000;
        millis <= 20_000 && !message.contains(flaw.complaint);
        millis *= 5) {
      Check check =
          checks(flaw, millis).stream().filter(c -> c.name().equals(flaw.check)).findAny().get();
      message = assertThrows(AssertionError.class, check::run).getMessage();
    }
    assertTrue(message.contains(flaw.complaint), message);
  }

  @Test
  void everyCheckHasAFlawThatFailsIt() throws Exception {
    assertEquals(
        checks(Flaw.NONE, 1).stream().map(Check::name).collect(toSet()),
        Stream.of(Flaw.values()).skip(1).map(flaw -> flaw.check).collect(toSet()));
  }
}
