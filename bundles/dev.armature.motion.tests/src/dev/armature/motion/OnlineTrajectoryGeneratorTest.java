package dev.armature.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.motion.online.OnlineTrajectoryGenerator;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnlineTrajectoryGeneratorTest {
  private static final double NO_JERK = Double.POSITIVE_INFINITY;
  private static final double END = 2;
  private static final JointVector ZERO = JointVector.zero(3);

  /** A gantry that checks each period that it is given, by differences and by the verifier. */
  private static final class CheckedGantry {
    private static final int PARTS = 4;

    final MotionLimits limits;
    final double period;
    final TrajectoryVerifier verifier;
    final double[][] differences = new double[3][3];
    OnlineTrajectoryGenerator arm;
    int periods;

    CheckedGantry(MotionLimits limits, double period, JointVector start) {
      this.limits = limits;
      this.period = period;
      arm = OnlineTrajectoryGenerator.atRest(TestArms.gantry(limits), start, period);
      verifier = new TrajectoryVerifier(start, period);
      for (int j = 0; j < 3; j++) {
        differences[j][0] = start.get(j);
      }
    }

    static CheckedGantry random(Random random) {
      double accel = Math.pow(10, random.nextDouble(-0.3, 2));
      double jerk = random.nextInt(3) == 0 ? NO_JERK : accel * Math.pow(10, random.nextDouble(3));
      return new CheckedGantry(
          new MotionLimits(random.nextDouble(0.5, 6), accel, jerk),
          1.0 / random.nextInt(10, 200),
          point(random, END));
    }

    void step(JointVector target, double speed) {
      take(arm.step(target, speed));
    }

    void take(OnlineTrajectoryGenerator.OnlineStep step) {
      assertEquals(period, step.trajectory().duration());
      play(step.trajectory());
      arm = step.next();
      periods++;
    }

    void play(Trajectory trajectory) {
      assertNull(verifier.check(trajectory));
      double h = period / PARTS;
      double[] q = new double[3];
      for (int i = 1; i <= Math.round(trajectory.duration() / h); i++) {
        trajectory.position(i * h, q);
        for (int j = 0; j < 3; j++) {
          double[] last = differences[j];
          double speed = (q[j] - last[0]) / h;
          double accel = (speed - last[1]) / h;
          assertTrue(Math.abs(q[j]) <= END + 1e-12, "range");
          assertTrue(Math.abs(speed) <= trajectory.speedBound(j) + 1e-9, "speed bound");
          assertTrue(trajectory.speedBound(j) <= limits.speed() + 1e-9, "speed");
          assertTrue(Math.abs(accel) <= limits.acceleration() + 1e-6, "acceleration");
          assertTrue(Math.abs(accel - last[2]) / h <= limits.jerk() + 1e-3, "jerk");
          differences[j] = new double[] {q[j], speed, accel};
        }
      }
    }

    void settle(JointVector target, Runnable eachPeriod) {
      int began = periods;
      while (!(arm.isAtRest() && arm.position().equals(target))) {
        step(target, 1);
        eachPeriod.run();
        assertTrue((periods - began) * period < 30, "settles");
      }
      assertNull(verifier.checkAtRest());
    }
  }

  private static JointVector point(Random random, double size) {
    return JointVector.of(random.doubles(3, -size, size).toArray());
  }

  /** The least time from rest to rest, by a search for the top speed of an S-curve. */
  private static double leastTime(double distance, MotionLimits limits) {
    double low = 0;
    double high = limits.speed();
    for (int i = 0; i < 100; i++) {
      double top = (low + high) / 2;
      if (top * rampTime(top, limits) <= distance) {
        low = top;
      } else {
        high = top;
      }
    }
    return rampTime(low, limits) + distance / low;
  }

  private static double rampTime(double speed, MotionLimits limits) {
    double rise = limits.acceleration() / limits.jerk();
    double steady = speed / limits.acceleration();
    return steady >= rise ? steady + rise : 2 * Math.sqrt(speed / limits.jerk());
  }

  @Test
  void reachesAFixedTargetExactlyWithoutOvershootAndNearlyAsFastAsPossible() {
    var random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      CheckedGantry gantry = CheckedGantry.random(random);
      JointVector start = gantry.arm.position();
      double part = trial % 2 == 0 ? 1 : Math.pow(10, -random.nextDouble(10));
      double goal = start.get(0) + part * (random.nextDouble(-END, END) - start.get(0));
      double sign = Math.signum(goal - start.get(0));
      gantry.settle(
          start.with(0, goal),
          () -> assertTrue(sign * (gantry.arm.position().get(0) - goal) <= 1e-13, "overshoot"));
      double least = leastTime(Math.abs(goal - start.get(0)), gantry.limits);
      double extra = gantry.periods - least / gantry.period;
      assertTrue(extra > -1e-6 && extra <= 2, "trial " + trial + ": " + extra + " periods more");
    }
  }

  @Test
  void keepsLimitsAndRangesWhateverTheTargetAndTheSpeedFactorDo() {
    var random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      CheckedGantry gantry = CheckedGantry.random(random);
      int meanPeriodsBetweenChanges = 1 + random.nextInt(60);
      JointVector target = ZERO;
      double speed = 1;
      for (int i = 0; i < 300; i++) {
        if (random.nextInt(meanPeriodsBetweenChanges) == 0) {
          target = point(random, 2 * END);
          speed = random.nextBoolean() ? 1 : random.nextDouble();
        }
        gantry.take(
            random.nextInt(20) == 0 ? gantry.arm.brakeStep() : gantry.arm.step(target, speed));
      }
      if (trial % 2 == 0) {
        gantry.settle(point(random, END), () -> {});
      } else {
        gantry.play(gantry.arm.brake());
        assertNull(gantry.verifier.checkAtRest());
      }
    }
  }

  @Test
  void slowingPeriodByPeriodIsTheBrakeThatWasShown() {
    var random = new Random(3);
    double[] q = new double[3];
    for (int trial = 0; trial < 100; trial++) {
      CheckedGantry gantry = CheckedGantry.random(random);
      for (int move = 0; move < 3; move++) {
        JointVector target = point(random, END);
        for (int i = random.nextInt(1, 30); i > 0; i--) {
          gantry.step(target, 1);
        }
      }
      Trajectory brake = gantry.arm.brake();
      long periods = Math.round(brake.duration() / gantry.period);
      assertEquals(periods * gantry.period, brake.duration());
      for (int i = 1; i <= periods + 1; i++) {
        gantry.take(gantry.arm.brakeStep());
        brake.position(i * gantry.period, q);
        assertEquals(0, JointVector.of(q).distanceTo(gantry.arm.position()), 1e-12);
      }
      assertTrue(gantry.arm.isAtRest());
      assertEquals(0, gantry.arm.brake().duration());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, NO_JERK})
  void trailsASteadyTargetByItsBrakingDistanceWithoutChatter(double jerk) {
    var gantry = new CheckedGantry(new MotionLimits(1, 5, jerk), 0.02, ZERO);
    double speed = 0.5;
    for (int i = 1; i <= 150; i++) {
      gantry.step(ZERO.with(0, speed * i * gantry.period), 1);
    }
    double lag = speed * 150 * gantry.period - gantry.arm.position().get(0);
    assertEquals(speed * rampTime(speed, gantry.limits) / 2, lag, 1e-6);
    assertEquals(speed, gantry.differences[0][1], 1e-6);
    assertEquals(0, gantry.differences[0][2], 1e-3);
  }

  @Test
  void followsASineClosely() {
    var gantry = new CheckedGantry(TestArms.LIMITS, 0.02, ZERO);
    for (int i = 1; i <= 500; i++) {
      double goal = 0.5 * Math.sin(i * gantry.period);
      gantry.step(ZERO.with(1, goal), 1);
      assertEquals(goal, gantry.arm.position().get(1), 0.5 * 0.5 / (2 * 5) + 1e-9);
    }
  }

  @Test
  void theSpeedFactorSetsTheCruisingSpeed() {
    var gantry = new CheckedGantry(new MotionLimits(1, 5, 50), 0.02, ZERO);
    for (double factor : new double[] {1, 0.25, 0}) {
      for (int i = 0; i < 25; i++) {
        gantry.step(ZERO.with(2, END), factor);
      }
      assertEquals(factor, gantry.differences[2][1], 1e-9);
    }
  }

  @Test
  void aJointWithoutUsableLimitsStaysAndIsNamed() {
    for (MotionLimits limits : new MotionLimits[] {MotionLimits.NONE, new MotionLimits(1, 0, 0)}) {
      Chain chain = TestArms.gantry(limits);
      OnlineTrajectoryGenerator arm = OnlineTrajectoryGenerator.atRest(chain, ZERO, 0.02);
      assertTrue(arm.checkTarget(ZERO).isEmpty());
      MotionDiagnostic diagnostic = arm.checkTarget(ZERO.with(1, 1)).orElseThrow();
      assertEquals(limits.speed() == 1 ? "zero-limit" : "missing-limit", diagnostic.code().id());
      assertTrue(diagnostic.message().contains("j2"));
      assertEquals(ZERO, arm.step(ZERO.with(1, 1), 1).next().position());
      assertThrows(IllegalArgumentException.class, () -> arm.step(ZERO.with(0, Double.NaN), 1));
    }
  }
}
