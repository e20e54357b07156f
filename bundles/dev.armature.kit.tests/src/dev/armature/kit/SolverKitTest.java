package dev.armature.kit;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.ik.Target;
import dev.armature.kit.FlawedSolver.Flaw;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverKitTest {
  private static List<Check> checks(Flaw flaw) {
    FlawedSolver.flaw = flaw;
    return SolverKit.checks("flawed", SolverKit.chain(InMemoryArm.ARM), Target.Kind.POSITION);
  }

  @Test
  void aCorrectSolverPassesAndEveryCheckHasAFlawThatFailsIt() {
    checks(Flaw.NONE).forEach(Check::run);
    assertEquals(
        checks(Flaw.NONE).stream().map(Check::name).collect(toSet()),
        Stream.of(Flaw.values()).skip(1).map(flaw -> flaw.check).collect(toSet()));
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void aFlawIsFound(Flaw flaw) {
    Check check = checks(flaw).stream().filter(c -> c.name().equals(flaw.check)).findAny().get();
    String message = assertThrows(AssertionError.class, check::run).getMessage();
    assertTrue(message.contains(flaw.message), message);
  }

  @Test
  void aWrongIdOrProgramIsExplained() {
    assertEquals(
        "No plugin.xml declares the solver 'absent'.",
        assertThrows(
                AssertionError.class,
                () ->
                    SolverKit.checks("absent", SolverKit.chain(InMemoryArm.ARM), Target.Kind.POSE))
            .getMessage());
    assertEquals(
        "The program must declare one Arm, not 0.",
        assertThrows(AssertionError.class, () -> SolverKit.chain("let a = 1")).getMessage());
  }
}
