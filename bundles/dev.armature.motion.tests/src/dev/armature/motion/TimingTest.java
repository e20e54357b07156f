package dev.armature.motion;

import static dev.armature.motion.MotionOptions.DEFAULT;
import static dev.armature.motion.TestArms.ANNO;
import static dev.armature.motion.TestArms.BLUE;
import static dev.armature.motion.TestArms.MIDDLE;
import static dev.armature.motion.TestArms.RED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Target;
import dev.armature.motion.path.CurvePoint;
import dev.armature.motion.path.Spline;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TimingTest {
  private static final JointVector ORIGIN = JointVector.zero(3);
  private static final MotionRequest VIA_MOVE =
      new MotionRequest.JointMove(ANNO, RED, List.of(MIDDLE));

  private static double shortest(JointVector start, MotionRequest motion, MotionOptions options) {
    String message = new PlannedRun(start).refuses("time-too-short", motion, options.withTime(0));
    return RandomProgramTest.shortest(message);
  }

  /** On a gantry a move and a line are the same path, timed by closed form and on a grid. */
  @ParameterizedTest
  @CsvSource({
    "1, Infinity, OPTIMAL, 1.2", // d/v + v/a
    "1, Infinity, TRAPEZOID, 1.2",
    "0.05, Infinity, OPTIMAL, 0.2", // 2√(d/a)
    "1, 50, OPTIMAL, 1.3", // d/v + v/a + a/j
    "1, Infinity, SCURVE, 1.3",
    "1, 4, SCURVE, 2", // d/v + 2√(v/j)
    "0.008, 4, DEFAULT, 0.4", // 4∛(d/2j)
    "0.1, 50, DEFAULT, 0.4", // a/j + √((a/j)² + 4d/a)
    "1, Infinity, CUBIC, 1.5",
    "1, Infinity, QUINTIC, 1.875",
    "1, 7.5, QUINTIC, 2" // ∛(60d/j)
  })
  void matchesClosedForms(double distance, double jerk, VelocityProfile profile, double expected) {
    Chain gantry = TestArms.gantry(new MotionLimits(1, 5, jerk));
    MotionOptions options = DEFAULT.withProfile(profile);
    var move = new MotionRequest.JointMove(gantry, JointVector.of(distance, -distance / 2, 0));
    var line =
        new MotionRequest.LinearMove(
            gantry, Target.position(new Vector3(distance, -distance / 2, 0)));
    assertEquals(expected, shortest(ORIGIN, move, options), 1e-12);
    assertEquals(expected, shortest(ORIGIN, line, options), 0.0021);
    PlannedRun run = PlannedRun.of(ORIGIN, move, options.withTime(expected));
    assertEquals(-run.at(0.07).get(0) / 2, run.at(0.07).get(1), 1e-15);
    PlannedRun.of(ORIGIN, line, options);
  }

  @Test
  void optimalIsCloseToBruteForce() {
    int compared = 0;
    for (int seed = 0; compared < 12; seed++) {
      var programs = new RandomPrograms(seed);
      Chain chain = programs.chain;
      if (Double.isFinite(chain.joints().get(0).limits().jerk())) {
        continue;
      }
      JointVector zero = JointVector.zero(chain.size());
      var points = List.of(zero, programs.near(zero, 0.3), programs.near(zero, 0.3), zero);
      Spline path = programs.through(points);
      double best = bruteForce(chain, path);
      assertEquals(
          best, shortest(zero, new MotionRequest.PathMove(chain, path), DEFAULT), 0.015 * best);
      compared++;
    }
  }

  /** Forward and backward integration on a fine grid, with the limits held only at its points. */
  private static double bruteForce(Chain chain, Spline path) {
    int count = 8000;
    double step = path.length() / count;
    CurvePoint[] nodes = new CurvePoint[count + 1];
    double[] x = new double[count + 1];
    for (int i = count - 1; i >= 0; i--) {
      nodes[i] = path.pointAt(i * step);
      double high = 1e4;
      for (int k = 0; k < 40; k++) {
        double middle = (x[i] + high) / 2;
        double[] accelerationRange = accelerationRange(chain, nodes[i], middle);
        if (accelerationRange[0] <= accelerationRange[1]
            && middle + 2 * step * accelerationRange[0] <= x[i + 1]) {
          x[i] = middle;
        } else {
          high = middle;
        }
      }
    }
    x[0] = 0;
    double time = 0;
    for (int i = 0; i < count; i++) {
      double[] accelerationRange = accelerationRange(chain, nodes[i], x[i]);
      // Where q′ vanishes the interval closes, and any s̈ will do.
      double most = x[i] + 2 * step * accelerationRange[1];
      x[i + 1] = most > 0 ? Math.min(x[i + 1], most) : x[i + 1];
      time += 2 * step / (Math.sqrt(x[i]) + Math.sqrt(x[i + 1]));
    }
    return time;
  }

  /** The least and the most s̈ at ṡ² = x; an empty interval if a joint is too fast. */
  private static double[] accelerationRange(Chain chain, CurvePoint node, double x) {
    double[] accelerationRange = {-1e9, 1e9};
    for (int j = 0; j < chain.size(); j++) {
      MotionLimits limits = chain.joints().get(j).limits();
      double slope = node.first()[j];
      if (slope * slope * x > limits.speed() * limits.speed()) {
        return new double[] {1, 0};
      }
      double one = (limits.acceleration() - node.second()[j] * x) / slope;
      double other = (-limits.acceleration() - node.second()[j] * x) / slope;
      accelerationRange[0] = Math.max(accelerationRange[0], Math.min(one, other));
      accelerationRange[1] = Math.min(accelerationRange[1], Math.max(one, other));
    }
    return accelerationRange;
  }

  @Test
  void theBellRaceMeetsItsBound() {
    PlannedRun run =
        new PlannedRun(JointVector.zero(6)).add(new MotionRequest.JointMove(ANNO, BLUE), DEFAULT);
    int rings = 0;
    for (; run.duration() <= 100; rings++) {
      run.add(
          new MotionRequest.JointMove(ANNO, rings % 2 == 0 ? RED : BLUE, List.of(MIDDLE)), DEFAULT);
    }
    run.finish();
    assertEquals(69, rings);
  }

  @Test
  void theRaceStaysClearOfTheBoxAndNearItsPoints() {
    PlannedRun run = PlannedRun.of(BLUE, VIA_MOVE, DEFAULT);
    for (double time = 0; time < run.duration(); time += 0.005) {
      Vector3 p = run.tool(time).position();
      double dx = Math.max(0, Math.abs(p.x() - 0.33) - 0.04);
      double dy = Math.max(0, Math.abs(p.y() + 0.02) - 0.02);
      assertTrue(new Vector3(dx, dy, Math.max(0, p.z() - 0.09)).norm() > 0.025 + 0.045);
      assertTrue(run.at(time).get(4) > MIDDLE.get(4) - 0.02, "j5 overshoots");
    }
  }

  @ParameterizedTest
  @EnumSource(VelocityProfile.class)
  void passesTheViaPointWithoutStopping(VelocityProfile profile) {
    PlannedRun run = PlannedRun.of(BLUE, VIA_MOVE, DEFAULT.withProfile(profile));
    double early = 0;
    double late = run.duration();
    for (int i = 0; i < 50; i++) {
      double middle = (early + late) / 2;
      if (run.at(middle).get(0) > MIDDLE.get(0)) {
        early = middle;
      } else {
        late = middle;
      }
    }
    assertEquals(0, run.at(early).distanceTo(MIDDLE), 1e-9);
    assertTrue(run.velocity(early, 0) < -0.7);
  }

  @Test
  void aPathThatDoublesBackStopsAtTheTurn() {
    Chain gantry = TestArms.gantry(TestArms.LIMITS);
    var move =
        new MotionRequest.JointMove(
            gantry, JointVector.of(0.6, 0, 0), List.of(JointVector.of(1, 0, 0)));
    PlannedRun run = PlannedRun.of(ORIGIN, move, DEFAULT);
    double farthest = 0;
    for (double time = 0; time < run.duration(); time += 0.001) {
      farthest = Math.max(farthest, run.at(time).get(0));
    }
    assertEquals(1, farthest, 1e-6);
    assertEquals(1.2 + 0.6, run.duration(), 0.041);
  }

  @Test
  void aViaPointAtTheEndOfARangeIsNotOvershot() {
    Chain gantry = TestArms.gantry(TestArms.LIMITS);
    var via = List.of(JointVector.of(2, 1, 0), JointVector.of(2, 1, 0));
    PlannedRun run =
        PlannedRun.of(
            ORIGIN, new MotionRequest.JointMove(gantry, JointVector.of(1.9, 2, 0), via), DEFAULT);
    assertEquals(3.2, run.duration(), 0.25);
  }

  @Test
  void followsAnyJointPath() {
    var circle =
        new JointPath() {
          @Override
          public int size() {
            return 3;
          }

          @Override
          public double length() {
            return 20;
          }

          @Override
          public void sample(double s, double[] position, double[] first, double[] second) {
            position[0] = Math.cos(s) - 1;
            position[1] = first[0] = -Math.sin(s);
            first[1] = second[0] = -Math.cos(s);
            second[1] = Math.sin(s);
          }
        };
    var along = new MotionRequest.PathMove(TestArms.gantry(TestArms.LIMITS), circle);
    PlannedRun run = PlannedRun.of(ORIGIN, along, DEFAULT.withSpeed(SpeedLimit.tool(0.5)));
    for (double time = 1; time < 39; time += 0.37) {
      assertEquals(1, run.at(time).distanceTo(JointVector.of(-1, 0, 0)), 1e-7);
      assertEquals(0.5, run.toolSpeed(time), 1e-5);
    }
    new PlannedRun(JointVector.of(1, 0, 0)).refuses("bad-motion-value", along, DEFAULT);
  }

  @Test
  void speedsCapWhatTheyName() {
    var move = new MotionRequest.JointMove(ANNO, RED);
    assertEquals(
        -0.5,
        PlannedRun.of(BLUE, move, DEFAULT.withSpeed(SpeedLimit.fraction(0.5))).velocity(1, 5),
        0.005);
    assertEquals(
        -0.2,
        PlannedRun.of(BLUE, move, DEFAULT.withSpeed(SpeedLimit.angular(0.2))).velocity(1, 5),
        1e-8);
    assertEquals(
        0.1, PlannedRun.of(BLUE, move, DEFAULT.withSpeed(SpeedLimit.tool(0.1))).toolSpeed(1), 1e-4);
    PlannedRun turn =
        PlannedRun.of(
            BLUE,
            TestArms.lineTo(ANNO, BLUE.with(5, 1.5)),
            DEFAULT.withSpeed(SpeedLimit.angular(0.3)));
    assertEquals(0.3, turn.tool(1).rotation().angleTo(turn.tool(2).rotation()), 1e-5);
  }
}
