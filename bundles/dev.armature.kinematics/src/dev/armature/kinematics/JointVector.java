package dev.armature.kinematics;

import dev.armature.kinematics.math.ArrayMath;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One value for each joint of a chain, from the base: positions, speeds or accelerations. */
public final class JointVector {
  private final double[] values;

  private JointVector(double[] values) {
    this.values = values;
  }

  public static JointVector of(double... values) {
    return new JointVector(values.clone());
  }

  public static JointVector zero(int size) {
    return new JointVector(new double[size]);
  }

  public int size() {
    return values.length;
  }

  public double get(int joint) {
    return values[joint];
  }

  /** A copy with one value changed. */
  public JointVector with(int joint, double value) {
    double[] copy = toArray();
    copy[joint] = value;
    return new JointVector(copy);
  }

  /** The same values in the opposite order. */
  public JointVector reversed() {
    double[] turned = new double[values.length];
    Arrays.setAll(turned, i -> values[values.length - 1 - i]);
    return new JointVector(turned);
  }

  /** The Euclidean distance, by which "nearest" is meant. */
  public double distanceTo(JointVector other) {
    return ArrayMath.distance(values, other.values);
  }

  /** A copy of the values. */
  public double[] toArray() {
    return values.clone();
  }

  /** The values themselves, for this package to read. */
  double[] values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JointVector that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
