package dev.armature.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.fail;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.motion.generator.TrajectoryGenerator;
import java.util.ArrayList;
import java.util.List;

/**
 * Drives a trajectory generator as an interpreter would, and measures the trace by finite
 * differences.
 */
final class PlannedRun {
  static final double PERIOD = 0.02;

  final TrajectoryGenerator<Integer> generator;
  final List<PlannedMotion<Integer>> motions = new ArrayList<>();
  private final JointVector start;
  private int count;

  PlannedRun(JointVector start) {
    this.start = start;
    generator = new TrajectoryGenerator<>(start, PERIOD);
  }

  /** One motion, finished and verified. */
  static PlannedRun of(JointVector start, MotionRequest motion, MotionOptions options) {
    return new PlannedRun(start).add(motion, options).finish();
  }

  PlanningResult.PlanningFailure<Integer> attempt(MotionRequest motion, MotionOptions options) {
    PlanningResult<Integer> result = generator.add(motion, options, count++);
    motions.addAll(result.motions());
    return result.failure();
  }

  PlannedRun add(MotionRequest motion, MotionOptions options) {
    assertNull(attempt(motion, options));
    return this;
  }

  /** The message with which the motion is refused. */
  String refuses(String code, MotionRequest motion, MotionOptions options) {
    PlanningResult.PlanningFailure<Integer> failure = attempt(motion, options);
    assertNotNull(failure, "expected " + code);
    assertEquals(code, failure.code().id(), failure.message());
    assertEquals(count - 1, failure.tag());
    return failure.message();
  }

  /** Comes to rest, and asserts all that every run promises. */
  PlannedRun finish() {
    PlanningResult<Integer> result = generator.flush();
    assertNull(result.failure());
    motions.addAll(result.motions());
    var verifier = new TrajectoryVerifier(start, PERIOD);
    for (PlannedMotion<Integer> planned : motions) {
      assertNull(verifier.check(planned.trajectory()), "motion " + planned.tag());
    }
    assertNull(verifier.checkAtRest());
    assertEquals(Math.rint(duration() / PERIOD), duration() / PERIOD, 1e-6, "periods");
    if (!motions.isEmpty()) {
      assertEquals(0, at(duration() + 1).distanceTo(generator.end()), 1e-9, "the end");
      assertLimits(Math.max(1e-3, duration() / 10_000));
    }
    return this;
  }

  double duration() {
    return motions.stream().mapToDouble(planned -> planned.trajectory().duration()).sum();
  }

  List<String> warnings() {
    return motions.stream()
        .flatMap(planned -> planned.warnings().stream())
        .map(each -> each.code().id())
        .toList();
  }

  JointVector at(double time) {
    double[] position = new double[start.size()];
    double left = time;
    for (PlannedMotion<Integer> planned : motions) {
      planned.trajectory().position(left, position);
      left -= planned.trajectory().duration();
      if (left <= 0) {
        break;
      }
    }
    return JointVector.of(position);
  }

  Pose tool(double time) {
    return motions.get(0).trajectory().chain().forward(at(time));
  }

  double toolSpeed(double time) {
    return tool(time + 1e-5).position().distanceTo(tool(time - 1e-5).position()) / 2e-5;
  }

  double velocity(double time, int joint) {
    return (at(time + 1e-6).get(joint) - at(time - 1e-6).get(joint)) / 2e-6;
  }

  private void assertLimits(double step) {
    Chain chain = motions.get(0).trajectory().chain();
    boolean jerk = motions.stream().allMatch(planned -> planned.trajectory().limitsJerk());
    double[][] last = new double[start.size()][];
    double[] position = start.toArray();
    for (int j = 0; j < last.length; j++) {
      last[j] = new double[] {position[j], 0, 0};
    }
    int index = 0;
    double begun = 0;
    double end = duration() + 4 * step;
    for (int i = 0; i * step < end; i++) {
      double time = i * step;
      while (index + 1 < motions.size()
          && time > begun + motions.get(index).trajectory().duration()) {
        begun += motions.get(index++).trajectory().duration();
      }
      motions.get(index).trajectory().position(time - begun, position);
      for (int j = 0; j < last.length; j++) {
        Joint joint = chain.joints().get(j);
        double v = (position[j] - last[j][0]) / step;
        double a = (v - last[j][1]) / step;
        double r = (a - last[j][2]) / step;
        last[j] = new double[] {position[j], v, a};
        if (!joint.range().contains(position[j])
            || Math.abs(v) > joint.limits().speed() * (1 + 1e-6)
            || Math.abs(a) > joint.limits().acceleration() * (1 + 1e-6) + 1e-6
            || jerk && Math.abs(r) > joint.limits().jerk() * (1 + 1e-6) + 1e-3) {
          fail(
              joint
                  + " at "
                  + time
                  + " s of motion "
                  + index
                  + ": "
                  + List.of(position[j], v, a, r));
        }
      }
    }
  }
}
