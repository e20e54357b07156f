package dev.armature.motion;

import static dev.armature.motion.MotionOptions.DEFAULT;
import static dev.armature.motion.TestArms.ANNO;
import static dev.armature.motion.TestArms.BLUE;
import static dev.armature.motion.TestArms.MIDDLE;
import static dev.armature.motion.TestArms.RED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Target;
import dev.armature.motion.generator.TrajectoryGenerator;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrajectoryGeneratorTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static List<MotionRequest> toRed(Chain chain) {
    return List.of(
        new MotionRequest.JointMove(chain, RED),
        new MotionRequest.JointMove(chain, RED, List.of(MIDDLE)),
        TestArms.lineTo(chain, RED),
        new MotionRequest.CircularMove(
            chain, chain.forward(MIDDLE).position(), Target.pose(chain.forward(RED))));
  }

  @ParameterizedTest
  @EnumSource(VelocityProfile.class)
  void keepsATimeExactlyAndReportsAShortestThatWorks(VelocityProfile profile) {
    MotionOptions options = DEFAULT.withProfile(profile);
    for (MotionRequest motion : toRed(ANNO)) {
      assertEquals(3.14, PlannedRun.of(BLUE, motion, options.withTime(3.14)).duration());
      assertEquals(3.16, PlannedRun.of(BLUE, motion, options.withTime(3.141)).duration(), 1e-12);
      PlannedRun run = new PlannedRun(BLUE);
      double shortest =
          RandomProgramTest.shortest(
              run.refuses("time-too-short", motion, options.withTime(1e-12)));
      run.refuses("time-too-short", motion, options.withTime(shortest - 0.0011));
      run.add(motion, options.withTime(shortest)).finish();
      assertEquals(PlannedRun.of(BLUE, motion, options).duration(), run.duration(), 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(VelocityProfile.class)
  void aMissingLimitIsAssumedOnlyWithoutATime(VelocityProfile profile) {
    MotionOptions options = DEFAULT.withProfile(profile);
    for (var limits :
        List.of(MotionLimits.NONE, MotionLimits.of(1, NONE), MotionLimits.of(NONE, 5))) {
      Chain chain = TestArms.anno(limits);
      for (MotionRequest motion : toRed(chain)) {
        PlannedRun run = new PlannedRun(BLUE);
        var written =
            MotionLimits.of(
                limits.speed() == NONE ? Math.PI / 3 : limits.speed(),
                limits.acceleration() == NONE ? 2 * Math.PI / 3 : limits.acceleration());
        assertEquals(
            PlannedRun.of(BLUE, motion.withChain(TestArms.anno(written)), options).duration(),
            PlannedRun.of(BLUE, motion, options).duration(),
            1e-9);
        run.refuses("time-too-short", motion, options.withTime(0));
        assertEquals(4, run.add(motion, options.withTime(4)).finish().duration());
      }
      assertEquals(
          0, PlannedRun.of(BLUE, new MotionRequest.JointMove(chain, BLUE), options).duration());
    }
  }

  @Test
  void aLimitOfZeroForbidsMoving() {
    for (MotionRequest motion : toRed(TestArms.anno(MotionLimits.of(1, 0)))) {
      new PlannedRun(BLUE).refuses("zero-limit", motion, DEFAULT.withTime(5));
    }
  }

  @Test
  void goingNowhereTakesNoTimeUnlessAsked() {
    for (MotionRequest motion :
        List.of(new MotionRequest.JointMove(ANNO, BLUE), TestArms.lineTo(ANNO, BLUE))) {
      assertEquals(0, PlannedRun.of(BLUE, motion, DEFAULT).duration());
      assertEquals(2, PlannedRun.of(BLUE, motion, DEFAULT.withTime(2)).duration());
    }
  }

  @ParameterizedTest
  @EnumSource(VelocityProfile.class)
  void absurdRequestsAreRefused(VelocityProfile profile) {
    MotionOptions options = DEFAULT.withProfile(profile);
    PlannedRun run = new PlannedRun(BLUE);
    for (MotionRequest motion : toRed(ANNO)) {
      for (double value : new double[] {Double.NaN, NONE, -1}) {
        run.refuses("bad-motion-value", motion, options.withTime(value));
        run.refuses("bad-motion-value", motion, options.withBlend(value));
        run.refuses("bad-motion-value", motion, options.withSpeed(SpeedLimit.tool(value)));
      }
      run.refuses("bad-motion-value", motion, options.withTime(1e9));
      run.refuses("bad-motion-value", motion, options.withSpeed(SpeedLimit.fraction(1.5)));
      run.refuses("motion-too-long", motion, options.withSpeed(SpeedLimit.tool(1e-12)));
      run.refuses("motion-too-long", motion, options.withSpeed(SpeedLimit.fraction(1e-300)));
      assertEquals(1e6, PlannedRun.of(BLUE, motion, options.withTime(1e6)).duration());
    }
    for (var limits : List.of(MotionLimits.of(1, 1e-300), new MotionLimits(1, 1e-300, 1e-300))) {
      toRed(TestArms.anno(limits))
          .forEach(motion -> run.refuses("motion-too-long", motion, options));
    }
    run.refuses(
        "bad-motion-value", new MotionRequest.JointMove(ANNO, RED.with(1, Double.NaN)), options);
    run.refuses("bad-motion-value", TestArms.lineBy(ANNO, BLUE, 1e300, 0, 0), options);
    var endless = new MotionRequest.TwistMove(ANNO, Vector3.X, Vector3.ZERO, false, 1e6, Set.of());
    run.refuses("leaves-workspace", endless, options);
  }

  @Test
  void goesOnAfterAFailure() {
    PlannedRun run =
        new PlannedRun(BLUE)
            .add(new MotionRequest.JointMove(ANNO, MIDDLE), DEFAULT.withBlend(0.02));
    assertEquals(List.of(), run.motions);
    String message =
        run.refuses(
            "out-of-range", new MotionRequest.JointMove(ANNO, RED.with(1, 2.2864)), DEFAULT);
    assertTrue(message.contains("j2 to 131 deg; its range ends at 115 deg"), message);
    assertEquals(1, run.motions.size());
    assertEquals(MIDDLE, run.generator.end());
    assertEquals(
        2, run.add(new MotionRequest.JointMove(ANNO, RED), DEFAULT).finish().motions.size());
  }

  @Test
  void warnsOfProfilesThatCannotLimitJerk() {
    var move = new MotionRequest.JointMove(TestArms.anno(new MotionLimits(1, 5, 50)), RED);
    for (VelocityProfile profile : VelocityProfile.values()) {
      boolean steps = profile == VelocityProfile.CUBIC || profile == VelocityProfile.TRAPEZOID;
      assertEquals(
          steps ? List.of("jerk-not-limited") : List.of(),
          PlannedRun.of(BLUE, move, DEFAULT.withProfile(profile)).warnings());
    }
  }

  @Test
  void roundsToAnyPeriod() {
    var generator = new TrajectoryGenerator<String>(BLUE, 1.0 / 30);
    PlanningResult<String> result =
        generator.add(new MotionRequest.JointMove(ANNO, RED), DEFAULT, "move");
    assertNull(result.failure());
    assertEquals(43.0 / 30, result.motions().get(0).trajectory().duration(), 1e-12);
    assertEquals(RED, generator.end());
  }
}
