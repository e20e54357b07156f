package dev.armature.kinematics.math;

/** Arithmetic on arrays of one length, for inner loops. No argument is changed. */
public final class ArrayMath {
  private ArrayMath() {}

  /** The sum of the products. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** Of the angle between two directions. */
  public static double cosine(double[] a, double[] b) {
    return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
  }

  /** The Euclidean distance. */
  public static double distance(double[] from, double[] to) {
    double squares = 0;
    for (int j = 0; j < from.length; j++) {
      squares += (to[j] - from[j]) * (to[j] - from[j]);
    }
    return Math.sqrt(squares);
  }

  /** A new vector: {@code q + rates * step}. */
  public static double[] advanced(double[] q, double[] rates, double step) {
    double[] result = q.clone();
    for (int j = 0; j < q.length; j++) {
      result[j] += rates[j] * step;
    }
    return result;
  }
}
