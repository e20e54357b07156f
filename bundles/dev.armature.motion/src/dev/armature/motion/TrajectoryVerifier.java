package dev.armature.motion;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Verifies the pieces of one run, in order, against the arm's ranges and limits.
 *
 * <p>It looks only at positions and shares no logic with the planners. The k-th divided difference
 * times k! equals the k-th derivative somewhere among its samples, however they are spaced, so it
 * raises no false alarm. Samples run on across pieces and crowd around each seam, where a step in
 * velocity or acceleration therefore shows as a huge value of the next derivative.
 */
public final class TrajectoryVerifier {
  private static final double TOLERANCE = 1e-6;
  private static final double GAP = 1e-8;
  private static final double SEAM = 2e-4;

  /** What rounding may do to a position, as a part of 1 plus its size. */
  private static final double NOISE = 1e-13;

  private static final int FEWEST = 16;
  private static final int MOST = 4096;
  private static final List<String> NAMES = List.of("speed", "acceleration", "jerk");
  private static final List<String> UNITS = List.of("/s", "/s2", "/s3");

  private final double period;
  private final double[] position;

  /**
   * Of each joint: its position, and its first and second divided differences, at the last sample.
   */
  private final double[][] differences;

  /** The last three steps in time, the latest first. */
  private final double[] steps = {SEAM, SEAM, SEAM};

  /** How many of the latest steps belong to pieces that limit jerk. */
  private int smoothSteps = steps.length;

  private List<Joint> joints = List.of();
  private @Nullable MotionDiagnostic first;

  /** For an arm that is at rest at {@code start}. */
  public TrajectoryVerifier(JointVector start, double period) {
    this.period = period;
    position = start.toArray();
    differences = new double[position.length][3];
    for (int j = 0; j < position.length; j++) {
      differences[j][0] = position[j];
    }
  }

  /**
   * The first fault in the next piece, or null. Samples are about a period apart, but a piece gets
   * at least 16 and at most 4,096.
   */
  public @Nullable MotionDiagnostic check(Trajectory piece) {
    joints = piece.chain().joints();
    first = null;
    piece.position(0, position);
    for (int j = 0; j < position.length; j++) {
      double gap = Math.abs(position[j] - differences[j][0]);
      if (!(gap <= GAP)) {
        Joint joint = joints.get(j);
        report(
            DiagnosticCode.TRAJECTORY_JUMPS,
            joint.name() + " jumps by " + joint.kind().show(gap),
            0);
      }
      differences[j][0] = position[j];
    }
    double duration = piece.duration();
    if (duration > 0) {
      int count = (int) Math.max(FEWEST, Math.min(MOST, Math.ceil(duration / period)));
      double seam = Math.min(SEAM, duration / count / 2);
      double time = advance(piece, 0, seam);
      for (int i = 1; i < count; i++) {
        time = advance(piece, time, duration * i / count);
      }
      advance(piece, advance(piece, time, duration - seam), duration);
    }
    return first;
  }

  /** The fault if the arm is to stand still now, or null. Call it before a wait and at the end. */
  public @Nullable MotionDiagnostic rest() {
    first = null;
    for (int i = 0; i < steps.length; i++) {
      take(SEAM, 0, true);
    }
    return first;
  }

  private double advance(Trajectory piece, double from, double to) {
    piece.position(to, position);
    take(to - from, to, piece.limitsJerk());
    return to;
  }

  private void take(double step, double time, boolean smooth) {
    steps[2] = steps[1];
    steps[1] = steps[0];
    steps[0] = step;
    smoothSteps = smooth ? Math.min(smoothSteps + 1, steps.length) : 0;
    double over1 = 1 / step;
    double over2 = 1 / (step + steps[1]);
    double over3 = 1 / (step + steps[1] + steps[2]);
    double gain = 1 / Math.min(step, Math.min(steps[1], steps[2]));
    double gain2 = Math.max(over2, 1 / (steps[1] + steps[2]));
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      double[] last = differences[j];
      double slope = (position[j] - last[0]) * over1;
      double bend = (slope - last[1]) * over2;
      double twist = (bend - last[2]) * over3;
      last[0] = position[j];
      last[1] = slope;
      last[2] = bend;
      if (!joint.range().contains(position[j])) {
        String where = joint.name() + " is at " + joint.kind().show(position[j]);
        String end = joint.kind().show(joint.range().clamp(position[j]));
        report(DiagnosticCode.TRAJECTORY_OUT_OF_RANGE, where + "; its range ends at " + end, time);
      }
      double noise = 2 * NOISE * (1 + Math.abs(position[j])) * gain;
      compare(joint, 0, slope, joint.limits().speed(), noise, time);
      compare(joint, 1, 2 * bend, joint.limits().acceleration(), 4 * noise * gain2, time);
      if (smoothSteps == steps.length) {
        compare(joint, 2, 6 * twist, joint.limits().jerk(), 24 * noise * gain2 * over3, time);
      }
    }
  }

  private void compare(Joint joint, int kind, double value, double limit, double noise, double t) {
    if (first == null && Math.abs(value) > limit * (1 + TOLERANCE) + noise) {
      String found = joint.kind().show(Math.abs(value)) + UNITS.get(kind);
      String allowed = joint.kind().show(limit) + UNITS.get(kind);
      String what = "the " + NAMES.get(kind) + " of " + joint.name();
      report(
          DiagnosticCode.TRAJECTORY_OVER_LIMIT,
          what + " is " + found + "; its limit is " + allowed,
          t);
    }
  }

  private void report(DiagnosticCode code, String fault, double time) {
    if (first == null) {
      first =
          new MotionDiagnostic(
              code,
              "Verification failed "
                  + DisplayFormat.time(time)
                  + " into this motion: "
                  + fault
                  + ". This is a fault of the planner: try another profile, and report it.");
    }
  }
}
