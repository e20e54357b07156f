package dev.armature.motion;

import static dev.armature.motion.TestArms.ANNO;
import static dev.armature.motion.TestArms.BLUE;
import static dev.armature.motion.TestArms.MIDDLE;
import static dev.armature.motion.TestArms.RED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.path.CurvePoint;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolynomialMoveTest {
  private static final MotionOptions CUBIC =
      MotionOptions.DEFAULT.withProfile(VelocityProfile.CUBIC);
  private static final MotionOptions QUINTIC =
      MotionOptions.DEFAULT.withProfile(VelocityProfile.QUINTIC);
  private static final Chain GANTRY = TestArms.gantry(TestArms.LIMITS);
  private static final JointVector ORIGIN = JointVector.zero(3);

  private static MotionRequest to(double x) {
    return new MotionRequest.JointMove(GANTRY, JointVector.of(x, 0, 0));
  }

  @Test
  void twoCubicsTakeTheReferenceTime() {
    var viaMove = new MotionRequest.JointMove(ANNO, RED, List.of(MIDDLE));
    String message = new PlannedRun(BLUE).refuses("time-too-short", viaMove, CUBIC.withTime(1.95));
    assertTrue(message.matches(".*shortest time is 1\\.95[34] s.*"), message);
    PlannedRun run = PlannedRun.of(BLUE, viaMove, CUBIC);
    assertEquals(1.96, run.duration(), 1e-12);
    assertEquals(0, run.at(0.98).distanceTo(MIDDLE), 1e-12);
  }

  @Test
  void followsTheTextbookPolynomials() {
    assertEquals(0.15625, PlannedRun.of(ORIGIN, to(1), CUBIC.withTime(2)).at(0.5).get(0), 1e-12);
    assertEquals(
        0.103515625, PlannedRun.of(ORIGIN, to(1), QUINTIC.withTime(2)).at(0.5).get(0), 1e-12);
    assertEquals(1.5, PlannedRun.of(ORIGIN, to(1), CUBIC).duration(), 1e-9);
    assertEquals(1.88, PlannedRun.of(ORIGIN, to(1), QUINTIC).duration(), 1e-9);
  }

  @Test
  void viaPointsOnTheQuinticOfLeastJerkLeaveItAlone() {
    var via =
        List.of(
            JointVector.of(0.103515625, 0, 0),
            JointVector.of(0.5, 0, 0),
            JointVector.of(0.896484375, 0, 0));
    var move = new MotionRequest.JointMove(GANTRY, JointVector.of(1, 0, 0), via);
    assertEquals(0.00856, PlannedRun.of(ORIGIN, move, QUINTIC.withTime(2)).at(0.2).get(0), 1e-12);
  }

  @Test
  void meetsEndVelocityAndAcceleration() {
    JointVector velocity = JointVector.of(0.5, 0.1, 0);
    JointVector acceleration = JointVector.of(-1, 0, 0.5);
    PlannedRun run = new PlannedRun(ORIGIN);
    run.add(to(0.6), QUINTIC.withEndVelocity(velocity).withEndAcceleration(acceleration));
    run.add(to(1), MotionOptions.DEFAULT).finish();
    CurvePoint state = CurvePoint.zero(3);
    Trajectory first = run.motions.get(0).trajectory();
    first.sample(first.duration(), state.position(), state.first(), state.second());
    assertArrayEquals(velocity.toArray(), state.first(), 1e-12);
    assertArrayEquals(acceleration.toArray(), state.second(), 1e-12);
    run.motions.get(1).trajectory().sample(0, state.position(), state.first(), state.second());
    assertArrayEquals(acceleration.toArray(), state.second(), 1e-12);
  }

  @Test
  void explainsMovingEndsThatCannotBe() {
    MotionOptions moving = QUINTIC.withEndVelocity(JointVector.of(0.5, 0, 0));
    PlannedRun run = new PlannedRun(ORIGIN).add(to(1), moving);
    assertEquals("ends-moving", run.generator.flush().failure().code().id());
    run.add(to(2), moving).refuses("end-state-infeasible", to(0), QUINTIC);
    run.add(to(1), moving)
        .refuses("starts-moving", to(0), QUINTIC.withProfile(VelocityProfile.SCURVE));
    run.refuses("end-state-infeasible", to(0), moving.withTime(100));
    run.refuses("end-state-infeasible", to(0), QUINTIC.withEndVelocity(JointVector.of(2, 0, 0)));
    run.refuses("conflicting-options", to(0), moving.withBlend(0.01));
    run.refuses("conflicting-options", to(0), CUBIC.withEndAcceleration(JointVector.of(1, 0, 0)));
  }

  @Test
  void findsOvershootBetweenPoints() {
    var move =
        new MotionRequest.JointMove(
            GANTRY, JointVector.of(1.9, 0, 0), List.of(JointVector.of(2, 0, 0)));
    String message = new PlannedRun(ORIGIN).refuses("out-of-range", move, CUBIC);
    assertTrue(message.contains("its range ends at 2000 mm"), message);
  }
}
