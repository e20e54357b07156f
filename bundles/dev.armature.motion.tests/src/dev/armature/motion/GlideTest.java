package dev.armature.motion;

import static dev.armature.motion.MotionOptions.DEFAULT;
import static dev.armature.motion.TestArms.ANNO;
import static dev.armature.motion.TestArms.READY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GlideTest {
  private static final Vector3 VELOCITY = new Vector3(0.02, 0, -0.02);

  private static MotionRequest glide(Chain chain, Vector3 velocity, double duration) {
    return new MotionRequest.TwistMove(chain, velocity, Vector3.ZERO, false, duration, Set.of());
  }

  private static void assertMovedBy(Vector3 travel, PlannedRun run) {
    Vector3 moved = run.tool(run.duration()).position().minus(run.tool(0).position());
    assertEquals(0, moved.distanceTo(travel), 1e-9);
  }

  @ParameterizedTest
  @EnumSource(VelocityProfile.class)
  void coversVelocityTimesDurationInThatDuration(VelocityProfile profile) {
    for (MotionLimits limits :
        List.of(TestArms.LIMITS, new MotionLimits(1, 5, 50), MotionLimits.NONE)) {
      PlannedRun run =
          PlannedRun.of(
              READY, glide(TestArms.anno(limits), VELOCITY, 5), DEFAULT.withProfile(profile));
      assertEquals(5, run.duration());
      assertMovedBy(VELOCITY.times(5), run);
      assertEquals(0, run.tool(0).rotation().angleTo(run.tool(5).rotation()), 1e-9);
    }
  }

  @Test
  void cruisesAtTheReferenceJointSpeeds() {
    PlannedRun run = PlannedRun.of(READY, glide(ANNO, VELOCITY, 5), DEFAULT);
    double[] reference = {-0.063991, -0.112212, 0.075043, 0, 0.037168, -0.063991};
    for (int j = 0; j < reference.length; j++) {
      assertEquals(reference[j], run.velocity(0.04, j), 0.001);
    }
    for (double time = 0.05; time < 4.95; time += 0.1) {
      assertEquals(1.005, run.toolSpeed(time) / VELOCITY.norm(), 0.002);
    }
  }

  @Test
  void inTheToolFrameItIsAScrew() {
    var linear = new Vector3(0.01, 0.005, 0);
    var angular = new Vector3(0.05, 0.1, -0.1);
    PlannedRun run =
        PlannedRun.of(
            READY, new MotionRequest.TwistMove(ANNO, linear, angular, true, 3, Set.of()), DEFAULT);
    Pose half = Pose.of(Rotation.ofRotationVector(angular.times(0.0005)));
    Pose step = half.compose(Pose.of(linear.times(0.001))).compose(half);
    Pose integral = run.tool(0);
    for (int i = 0; i < 3000; i++) {
      integral = integral.compose(step);
    }
    assertEquals(0, integral.position().distanceTo(run.tool(3).position()), 1e-9);
    assertEquals(0, integral.rotation().angleTo(run.tool(3).rotation()), 1e-9);
  }

  @Test
  void tooFastAGlideTakesLonger() {
    PlannedRun run = PlannedRun.of(READY, glide(ANNO, VELOCITY.times(50), 0.1), DEFAULT);
    assertEquals(List.of("glide-slowed"), run.warnings());
    assertMovedBy(VELOCITY.times(5), run);
  }

  @Test
  void isDampedAtTheEdgeOfTheWorkspace() {
    PlannedRun run =
        PlannedRun.of(JointVector.zero(6), glide(ANNO, new Vector3(0.05, 0, 0), 4), DEFAULT);
    assertEquals(List.of("glide-damped"), run.warnings());
    assertEquals(4, run.duration());
    assertEquals(0, run.tool(1).position().z() - run.tool(0).position().z(), 1e-5);
    assertTrue(run.tool(4).position().x() > 0.39);
  }

  @Test
  void isDampedAtTheWristSingularity() {
    var glide =
        new MotionRequest.TwistMove(
            ANNO, Vector3.ZERO, new Vector3(0, -0.1, 0), false, 4, Set.of());
    PlannedRun run = PlannedRun.of(TestArms.degrees(0, -20, 10, 0.1, 80, 0), glide, DEFAULT);
    assertEquals(List.of("glide-damped"), run.warnings());
    assertEquals(0, run.generator.end().get(3), 0.1, "j4 does not whirl");
    assertEquals(0, run.tool(4).position().distanceTo(run.tool(0).position()), 1e-3);
  }

  @Test
  void threeJointsGlideByPosition() {
    MotionRequest glide = glide(TestArms.hobby(), VELOCITY, 1);
    PlannedRun run = PlannedRun.of(TestArms.degrees(0, 127.45, -82.53), glide, DEFAULT);
    assertEquals(List.of(), run.warnings());
    assertMovedBy(VELOCITY, run);
  }
}
