package dev.armature.motion;

import static dev.armature.motion.MotionOptions.DEFAULT;
import static dev.armature.motion.TestArms.ANNO;
import static dev.armature.motion.TestArms.BLUE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Vector3;
import dev.armature.motion.generator.TrajectoryGenerator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlendTest {
  private static final Chain GANTRY = TestArms.gantry(TestArms.LIMITS);
  private static final JointVector ORIGIN = JointVector.zero(3);

  private static MotionRequest to(double x, double y) {
    return new MotionRequest.JointMove(GANTRY, JointVector.of(x, y, 0));
  }

  @ParameterizedTest
  @EnumSource(VelocityProfile.class)
  void cutsTheCornerWithinItsRadiusAndKeepsMoving(VelocityProfile profile) {
    MotionOptions options = DEFAULT.withProfile(profile);
    PlannedRun run =
        new PlannedRun(BLUE).add(TestArms.lineBy(ANNO, BLUE, 0.08, 0, 0), options.withBlend(0.02));
    run.add(TestArms.lineBy(ANNO, BLUE, 0.08, -0.1, 0), options).finish();
    Vector3 corner = run.tool(0).position().plus(new Vector3(0.08, 0, 0));
    double nearest = 1;
    for (double time = 0.1; time < run.duration() - 0.1; time += 0.002) {
      Vector3 offset = run.tool(time).position().minus(corner);
      nearest = Math.min(nearest, offset.norm());
      assertTrue(run.toolSpeed(time) > 0.03, "slow at " + time);
      if (offset.norm() > 0.02) {
        assertEquals(0, Math.min(Math.abs(offset.x()), Math.abs(offset.y())), 1e-5);
      }
    }
    assertEquals(0.005, nearest, 0.002);
    assertEquals(List.of(), run.warnings());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 100})
  void shortLinesKeepTheirSpeed(double jerk) {
    Chain chain = TestArms.anno(new MotionLimits(1, 5, jerk));
    MotionOptions options = DEFAULT.withBlend(0.001).withSpeed(SpeedLimit.tool(0.2));
    PlannedRun run = new PlannedRun(BLUE);
    for (int i = 1; i <= 100; i++) {
      run.add(TestArms.lineBy(chain, BLUE, 0, -0.003 * i, 0), options);
    }
    run.finish();
    for (double time = 0.25; time < run.duration() - 0.25; time += 0.003) {
      assertEquals(0.2, run.toolSpeed(time), 1e-3, "at " + time);
    }
  }

  @Test
  void aChainIsAsFastAsTheWholeMove() {
    PlannedRun run = new PlannedRun(ORIGIN);
    for (int i = 1; i <= 200; i++) {
      run.add(to(0.005 * i, 0), DEFAULT.withBlend(0.001));
    }
    assertEquals(1.2, run.finish().duration(), 0.021);
  }

  @Test
  void overlappingBlendsShrinkWithAWarning() {
    MotionOptions options = DEFAULT.withBlend(0.03);
    PlannedRun run = new PlannedRun(ORIGIN).add(to(0.5, 0), options).add(to(0.5, 0.04), options);
    run.add(to(0, 0.04), options).add(to(0, 0), DEFAULT).finish();
    assertEquals(List.of("blend-shrunk", "blend-shrunk"), run.warnings());
    String message = run.motions.get(0).warnings().get(0).message();
    assertTrue(message.matches(".*from 30 mm to (20|19\\.9\\d) mm.*"), message);
  }

  @Test
  void stopsWhereThePathDoublesBack() {
    PlannedRun run =
        new PlannedRun(ORIGIN)
            .add(to(1, 0), DEFAULT.withBlend(0.1))
            .add(to(0, 0), DEFAULT)
            .finish();
    assertEquals(1, run.at(1.2).get(0), 1e-12);
  }

  @Test
  void passesOverARepeatedPoint() {
    MotionOptions options = DEFAULT.withBlend(0.1);
    PlannedRun run = new PlannedRun(ORIGIN).add(to(0.5, 0), options).add(to(0.5, 0), options);
    assertEquals(1.2, run.add(to(1, 0), DEFAULT).finish().duration(), 0.021);
    assertEquals(3, run.motions.size());
  }

  @Test
  void aTimeSetsTheCruisingSpeed() {
    MotionOptions options = DEFAULT.withBlend(0.02).withTime(2);
    PlannedRun run = new PlannedRun(ORIGIN).add(to(0.5, 0), options).add(to(0.5, 0.3), options);
    run.add(to(0, 0.3), options).finish();
    run.motions.forEach(planned -> assertEquals(2, planned.trajectory().duration(), 0.07));
  }

  @Test
  void aBlendIntoAGivenVelocityIsDropped() {
    PlannedRun run = new PlannedRun(ORIGIN).add(to(0.5, 0), DEFAULT.withBlend(0.1));
    run.add(to(0.5, 0.5), DEFAULT.withEndVelocity(JointVector.of(0, 0.2, 0)));
    assertEquals(List.of("blend-ignored"), run.add(to(0.5, 1), DEFAULT).finish().warnings());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 100})
  void anEndlessLoopHoldsBackOnlyAFewMotions(double jerk) {
    Chain chain = TestArms.gantry(new MotionLimits(1, 5, jerk));
    var generator = new TrajectoryGenerator<Integer>(ORIGIN, PlannedRun.PERIOD);
    var verifier = new TrajectoryVerifier(ORIGIN, PlannedRun.PERIOD);
    int delivered = 0;
    for (int i = 1; i <= 1000; i++) {
      var target = JointVector.of(0.2 * Math.sin(i), 0.2 - 0.2 * Math.cos(i), 0);
      var move = new MotionRequest.JointMove(chain, target);
      for (PlannedMotion<Integer> planned :
          generator.add(move, DEFAULT.withBlend(0.05), i).motions()) {
        assertEquals(++delivered, planned.tag());
        assertNull(verifier.check(planned.trajectory()));
      }
      assertTrue(i - delivered < 20, "holding " + (i - delivered));
    }
  }

  @Test
  void anEndlessLoopThatGoesNowhereHoldsBackOnlyAFew() {
    PlannedRun run = new PlannedRun(ORIGIN);
    for (int i = 0; i < 100; i++) {
      run.add(to(1, 0), DEFAULT.withBlend(0.1));
    }
    assertEquals(100, run.motions.size());
  }
}
