package dev.armature.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class TrajectoryVerifierTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final TrajectoryVerifier verifier = new TrajectoryVerifier(JointVector.zero(3), 0.02);

  /** The first joint follows a formula. Only positions are known. */
  private record FormulaTrajectory(Chain chain, double duration, DoubleUnaryOperator x)
      implements Trajectory {
    FormulaTrajectory(double speed, double acceleration, double jerk, DoubleUnaryOperator x) {
      this(TestArms.gantry(new MotionLimits(speed, acceleration, jerk)), 1, x);
    }

    @Override
    public void position(double time, double[] position) {
      position[0] = x.applyAsDouble(time);
    }

    @Override
    public void sample(double time, double[] position, double[] velocity, double[] acceleration) {
      throw new AssertionError("the check must not trust derivatives");
    }

    @Override
    public double speedBound(int joint) {
      throw new AssertionError("the check must not trust bounds");
    }

    @Override
    public boolean limitsJerk() {
      return true;
    }
  }

  private static void assertFault(String words, MotionDiagnostic diagnostic) {
    assertTrue(
        diagnostic != null && diagnostic.message().contains(words), String.valueOf(diagnostic));
  }

  @Test
  void acceptsWhatTouchesTheLimits() {
    assertNull(verifier.check(new FormulaTrajectory(3, 6, 6, t -> t * t * t)));
  }

  @Test
  void findsSpeed() {
    assertFault("speed of j1", verifier.check(new FormulaTrajectory(0.9999, NONE, NONE, t -> t)));
  }

  @Test
  void findsAcceleration() {
    assertFault(
        "acceleration of j1", verifier.check(new FormulaTrajectory(9, 1.9999, NONE, t -> t * t)));
  }

  @Test
  void findsJerk() {
    assertFault("jerk of j1", verifier.check(new FormulaTrajectory(9, 9, 5.999, t -> t * t * t)));
  }

  @Test
  void findsRangeAndValuesThatAreNoNumbers() {
    MotionDiagnostic far =
        verifier.check(new FormulaTrajectory(NONE, NONE, NONE, t -> 2.001 * Math.sin(Math.PI * t)));
    assertFault("its range ends at 2000 mm", far);
    MotionDiagnostic lost =
        verifier.check(new FormulaTrajectory(NONE, NONE, NONE, t -> t > 0.5 ? Double.NaN : 0));
    assertEquals("trajectory-out-of-range", lost.code().id());
  }

  @Test
  void findsAGapBetweenTrajectories() {
    assertEquals(
        "trajectory-jumps",
        verifier.check(new FormulaTrajectory(1, 5, NONE, t -> 1e-6)).code().id());
  }

  @Test
  void findsASmallStepInVelocityBetweenTrajectories() {
    assertNull(verifier.check(new FormulaTrajectory(1, 5, NONE, t -> t * t / 4)));
    assertFault(
        "acceleration", verifier.check(new FormulaTrajectory(1, 5, NONE, t -> 0.25 + 0.502 * t)));
  }

  @Test
  void findsARunThatEndsMoving() {
    assertNull(verifier.check(new FormulaTrajectory(1, 5, NONE, t -> t * t / 100)));
    assertFault("acceleration", verifier.checkAtRest());
  }
}
