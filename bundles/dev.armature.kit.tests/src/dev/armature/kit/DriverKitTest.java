package dev.armature.kit;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.armature.kit.FlawedDriver.Flaw;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DriverKitTest {
  /**
   * Ten seconds pass at each reading of the virtual clock, so a wait in vain ends after ten
   * periods.
   */
  private static List<Check> checks(Flaw flaw) throws Exception {
    var clock = new AtomicLong();
    return DriverKit.checks(() -> new InMemoryArm(flaw), () -> clock.addAndGet(10_000_000_000L));
  }

  @TestFactory
  Stream<DynamicTest> aCorrectDriverPasses() throws Exception {
    return checks(Flaw.NONE).stream().map(check -> dynamicTest(check.name(), check::run));
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aFlawIsFound(Flaw flaw) throws Exception {
    Check check = checks(flaw).stream().filter(c -> c.name().equals(flaw.check)).findAny().get();
    String message = assertThrows(AssertionError.class, check::run).getMessage();
    assertTrue(message.contains(flaw.message), message);
  }

  @Test
  void everyCheckHasAFlawThatFailsIt() throws Exception {
    assertEquals(
        checks(Flaw.NONE).stream().map(Check::name).collect(toSet()),
        Stream.of(Flaw.values()).skip(1).map(flaw -> flaw.check).collect(toSet()));
  }
}
