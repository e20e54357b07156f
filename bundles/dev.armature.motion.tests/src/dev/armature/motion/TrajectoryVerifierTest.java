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

  private final TrajectoryVerifier check = new TrajectoryVerifier(JointVector.zero(3), 0.02);

  /** The first joint follows a formula. Only positions are known. */
  private record Formula(Chain chain, double duration, DoubleUnaryOperator x)
      implements Trajectory {
    Formula(double speed, double acceleration, double jerk, DoubleUnaryOperator x) {
      this(Arms.gantry(new MotionLimits(speed, acceleration, jerk)), 1, x);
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
    assertNull(check.check(new Formula(3, 6, 6, t -> t * t * t)));
  }

  @Test
  void findsSpeed() {
    assertFault("speed of j1", check.check(new Formula(0.9999, NONE, NONE, t -> t)));
  }

  @Test
  void findsAcceleration() {
    assertFault("acceleration of j1", check.check(new Formula(9, 1.9999, NONE, t -> t * t)));
  }

  @Test
  void findsJerk() {
    assertFault("jerk of j1", check.check(new Formula(9, 9, 5.999, t -> t * t * t)));
  }

  @Test
  void findsRangeAndValuesThatAreNoNumbers() {
    MotionDiagnostic far =
        check.check(new Formula(NONE, NONE, NONE, t -> 2.001 * Math.sin(Math.PI * t)));
    assertFault("its range ends at 2000 mm", far);
    MotionDiagnostic lost =
        check.check(new Formula(NONE, NONE, NONE, t -> t > 0.5 ? Double.NaN : 0));
    assertEquals("trajectory-out-of-range", lost.code().id());
  }

  @Test
  void findsAGapBetweenPieces() {
    assertEquals("trajectory-jumps", check.check(new Formula(1, 5, NONE, t -> 1e-6)).code().id());
  }

  @Test
  void findsASmallStepInVelocityBetweenPieces() {
    assertNull(check.check(new Formula(1, 5, NONE, t -> t * t / 4)));
    assertFault("acceleration", check.check(new Formula(1, 5, NONE, t -> 0.25 + 0.502 * t)));
  }

  @Test
  void findsARunThatEndsMoving() {
    assertNull(check.check(new Formula(1, 5, NONE, t -> t * t / 100)));
    assertFault("acceleration", check.rest());
  }
}
