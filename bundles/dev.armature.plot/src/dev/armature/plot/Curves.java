package dev.armature.plot;

import dev.armature.kinematics.Joint;
import dev.armature.kinematics.Pose;
import dev.armature.motion.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Collects what a plot shows of an arm's motions, in memory that does not grow with their length.
 * Speeds and accelerations are the trajectories' own, not differences. Not thread-safe.
 */
public final class Curves {
  /** Seconds between samples, however wide the bins have become, so that peaks are met. */
  private static final double COARSEST = 0.004;

  private static final double FINEST_BIN = 0.0005;
  private static final int FEWEST_SAMPLES = 32;

  /** For one motion. One that needs more takes minutes, and has no sharp peaks. */
  private static final int MOST_SAMPLES = 100_000;

  private final double from;
  private final double to;
  private final double firstWidth;

  /** Each joint's position, then each speed, then each acceleration, then the tool's speed. */
  private final List<Envelope> envelopes = new ArrayList<>();

  private List<Joint> joints = List.of();
  private double end;

  private Curves(double from, double to, double firstWidth) {
    this.from = from;
    this.to = to;
    this.firstWidth = firstWidth;
    end = from;
  }

  /** For a run whose length is not known, up to a time that may be infinite. */
  public static Curves until(double time) {
    return new Curves(0, time, FINEST_BIN);
  }

  /** For a window of time, in as much detail as its length allows. */
  public static Curves between(double from, double to) {
    return new Curves(from, to, Math.max(1e-9, (to - from) / (Envelope.BINS - 1)));
  }

  /** Adds the next motion or wait, which begins at {@code start} seconds. */
  public void add(double start, Trajectory trajectory) {
    if (envelopes.isEmpty()) {
      joints = trajectory.chain().joints();
      for (int i = 0; i <= 3 * joints.size(); i++) {
        envelopes.add(new Envelope(from, firstWidth));
      }
    }
    double first = Math.max(from, start);
    double last = Math.min(to, start + trajectory.duration());
    if (first <= last) {
      boolean still =
          IntStream.range(0, joints.size()).allMatch(j -> trajectory.speedBound(j) == 0);
      double needed = Math.ceil((last - first) / Math.min(COARSEST, envelopes.get(0).width()));
      int steps = still ? 1 : (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, needed));
      sample(trajectory, start, first, last, steps);
      end = last;
    }
  }

  private void sample(Trajectory trajectory, double start, double first, double last, int steps) {
    int size = joints.size();
    double[][] state = new double[3][size];
    double[] pose = new double[Pose.ARRAY_LENGTH];
    var jacobian = new DMatrixRMaj(6, size);
    for (int step = 0; step <= steps; step++) {
      double time = first + (last - first) * step / steps;
      trajectory.sample(time - start, state[0], state[1], state[2]);
      for (int i = 0; i < 3 * size; i++) {
        envelopes.get(i).add(time, state[i / size][i % size]);
      }
      trajectory.chain().jacobian(state[0], pose, jacobian);
      double squared = 0;
      for (int axis = 0; axis < 3; axis++) {
        double along = 0;
        for (int j = 0; j < size; j++) {
          along += jacobian.get(axis, j) * state[1][j];
        }
        squared += along * along;
      }
      envelopes.get(3 * size).add(time, Math.sqrt(squared));
    }
  }

  /** Empty until something has been added. */
  public List<Joint> joints() {
    return joints;
  }

  public double start() {
    return from;
  }

  /** The time of the last sample. */
  public double end() {
    return end;
  }

  /** In SI units. The tool's speed belongs to no joint, and takes 0. */
  Envelope.Points points(Quantity quantity, int joint) {
    return envelopes.isEmpty()
        ? new Envelope.Points(new double[0], new double[0])
        : envelopes.get(quantity.ordinal() * joints.size() + joint).points();
  }
}
