package dev.armature.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.fail;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import java.util.ArrayList;
import java.util.List;

/** Drives a planner as an interpreter would, and measures the trace by finite differences. */
final class Run {
  static final double PERIOD = 0.02;

  final Planner<Integer> planner;
  final List<Piece<Integer>> pieces = new ArrayList<>();
  private final JointVector start;
  private int count;

  Run(JointVector start) {
    this.start = start;
    planner = new Planner<>(start, PERIOD);
  }

  /** One motion, finished and verified. */
  static Run of(JointVector start, Motion motion, MotionOptions options) {
    return new Run(start).add(motion, options).finish();
  }

  Planned.Failure<Integer> attempt(Motion motion, MotionOptions options) {
    Planned<Integer> planned = planner.add(motion, options, count++);
    pieces.addAll(planned.pieces());
    return planned.failure();
  }

  Run add(Motion motion, MotionOptions options) {
    assertNull(attempt(motion, options));
    return this;
  }

  /** The message with which the motion is refused. */
  String refuses(String code, Motion motion, MotionOptions options) {
    Planned.Failure<Integer> failure = attempt(motion, options);
    assertNotNull(failure, "expected " + code);
    assertEquals(code, failure.code(), failure.message());
    assertEquals(count - 1, failure.tag());
    return failure.message();
  }

  /** Comes to rest, and asserts all that every run promises. */
  Run finish() {
    Planned<Integer> planned = planner.flush();
    assertNull(planned.failure());
    pieces.addAll(planned.pieces());
    var check = new TrajectoryCheck(start, PERIOD);
    for (Piece<Integer> piece : pieces) {
      assertNull(check.check(piece.trajectory()), "piece " + piece.tag());
    }
    assertNull(check.rest());
    assertEquals(Math.rint(duration() / PERIOD), duration() / PERIOD, 1e-6, "periods");
    if (!pieces.isEmpty()) {
      assertEquals(0, at(duration() + 1).distanceTo(planner.end()), 1e-9, "the end");
      assertLimits(Math.max(1e-3, duration() / 10_000));
    }
    return this;
  }

  double duration() {
    return pieces.stream().mapToDouble(piece -> piece.trajectory().duration()).sum();
  }

  List<String> warnings() {
    return pieces.stream().flatMap(piece -> piece.warnings().stream()).map(Finding::code).toList();
  }

  JointVector at(double time) {
    double[] position = new double[start.size()];
    double left = time;
    for (Piece<Integer> piece : pieces) {
      piece.trajectory().position(left, position);
      left -= piece.trajectory().duration();
      if (left <= 0) {
        break;
      }
    }
    return JointVector.of(position);
  }

  Pose tool(double time) {
    return pieces.get(0).trajectory().chain().forward(at(time));
  }

  double toolSpeed(double time) {
    return tool(time + 1e-5).position().distanceTo(tool(time - 1e-5).position()) / 2e-5;
  }

  double velocity(double time, int joint) {
    return (at(time + 1e-6).get(joint) - at(time - 1e-6).get(joint)) / 2e-6;
  }

  private void assertLimits(double step) {
    Chain chain = pieces.get(0).trajectory().chain();
    boolean jerk = pieces.stream().allMatch(piece -> piece.trajectory().limitsJerk());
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
      while (index + 1 < pieces.size()
          && time > begun + pieces.get(index).trajectory().duration()) {
        begun += pieces.get(index++).trajectory().duration();
      }
      pieces.get(index).trajectory().position(time - begun, position);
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
                  + " s of piece "
                  + index
                  + ": "
                  + List.of(position[j], v, a, r));
        }
      }
    }
  }
}
