package dev.armature.kinematics.search;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.math.Trig;
import java.util.SplittableRandom;

/** A chain's ranges and whole turns, over plain arrays. Immutable. */
public final class JointSpace {
  /** Solutions that agree this well in every joint are one: a double root is found no better. */
  private static final double SAME = 1e-4;

  private final Chain chain;
  private final double length;
  private final double[] lower;
  private final double[] upper;
  private final boolean[] periodic;

  public JointSpace(Chain chain) {
    this(chain, true);
  }

  private JointSpace(Chain chain, boolean bounded) {
    this.chain = chain;
    length = chain.length();
    lower = new double[chain.size()];
    upper = new double[chain.size()];
    periodic = new boolean[chain.size()];
    for (int i = 0; i < lower.length; i++) {
      Range range = bounded ? chain.joints().get(i).range() : Range.UNBOUNDED;
      lower[i] = range.lower();
      upper[i] = range.upper();
      periodic[i] = chain.isPeriodic(i);
    }
  }

  /** The same chain without its ranges. */
  public JointSpace unbounded() {
    return new JointSpace(chain, false);
  }

  public Chain chain() {
    return chain;
  }

  public int size() {
    return lower.length;
  }

  /** See {@link Chain#length}. */
  public double length() {
    return length;
  }

  /**
   * Shifts each value by whole turns to its equivalent in range that is nearest {@code near}, or
   * else to the one that is least out of range.
   *
   * @param placed receives the result; it may be {@code q}
   * @return whether all are in range
   */
  public boolean place(double[] q, double[] near, double[] placed) {
    boolean inside = true;
    for (int i = 0; i < lower.length; i++) {
      double value = q[i];
      if (periodic[i]) {
        value -= Trig.TURN * Math.rint((value - near[i]) * (1 / Trig.TURN));
      }
      if (!(value >= lower[i] && value <= upper[i])) {
        value = turnedInward(i, value);
        if (value >= lower[i] - Range.TOLERANCE && value <= upper[i] + Range.TOLERANCE) {
          value = clamp(i, value);
        } else {
          inside = false;
        }
      }
      placed[i] = value;
    }
    return inside;
  }

  /** A value outside the range, shifted by the fewest turns that bring it in or nearest. */
  private double turnedInward(int joint, double value) {
    if (!periodic[joint]) {
      return value;
    }
    boolean above = value > upper[joint];
    double beyond = above ? value - upper[joint] : lower[joint] - value;
    double shift = Trig.TURN * Math.ceil((beyond - Range.TOLERANCE) * (1 / Trig.TURN));
    double overshoot = shift - beyond - (upper[joint] - lower[joint]);
    if (overshoot > beyond - shift + Trig.TURN) {
      shift -= Trig.TURN;
    }
    return above ? value - shift : value + shift;
  }

  /** The value in range that puts a joint nearest where a given value would. */
  public double confine(int joint, double value) {
    return value >= lower[joint] && value <= upper[joint]
        ? value
        : clamp(joint, turnedInward(joint, value));
  }

  /** The nearest value in range. */
  public double clamp(int joint, double value) {
    return value < lower[joint] ? lower[joint] : value > upper[joint] ? upper[joint] : value;
  }

  /** Whether a joint is at an end of its range, and moving that way would take it out. */
  public boolean isAtEnd(int joint, double value, double direction) {
    return value >= upper[joint] && direction > 0 || value <= lower[joint] && direction < 0;
  }

  /** Whether a joint's range holds a whole turn, so that it can point any way. */
  public boolean isEndless(int joint) {
    return periodic[joint] && upper[joint] - lower[joint] >= Trig.TURN;
  }

  /** How far the values are outside their ranges, summed. */
  public double excess(double[] q) {
    double sum = 0;
    for (int i = 0; i < lower.length; i++) {
      sum += Math.abs(q[i] - clamp(i, q[i]));
    }
    return sum;
  }

  /** Whether two solutions are one, whole turns aside. */
  public boolean same(double[] a, double[] b) {
    for (int i = lower.length - 1; i >= 0; i--) {
      double difference = a[i] - b[i];
      if (Math.abs(periodic[i] ? Trig.wrap(difference) : difference) > SAME) {
        return false;
      }
    }
    return true;
  }

  /**
   * Fills {@code q} uniformly from the ranges. A joint without an end gets a whole turn, or if it
   * slides, twice the arm's length.
   */
  public void sample(SplittableRandom random, double[] q) {
    for (int i = 0; i < lower.length; i++) {
      double from = lower[i];
      double span = upper[i] - from;
      if (!Double.isFinite(span) || isEndless(i)) {
        span = chain.joints().get(i).kind() == JointKind.REVOLUTE ? Trig.TURN : 2 * length;
        from = Math.max(from, Math.min(upper[i] - span, -span / 2));
      }
      q[i] = from + span * random.nextDouble();
    }
  }

  /** The Euclidean distance. */
  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }
}
