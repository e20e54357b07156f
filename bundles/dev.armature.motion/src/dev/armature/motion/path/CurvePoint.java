package dev.armature.motion.path;

/**
 * A point of a curve with its first two derivatives. Nobody changes the arrays once it is shared.
 */
public record CurvePoint(double[] position, double[] first, double[] second) {
  public static CurvePoint zero(int size) {
    return atRest(new double[size]);
  }

  public static CurvePoint atRest(double[] position) {
    return new CurvePoint(position, new double[position.length], new double[position.length]);
  }

  public boolean isAtRest() {
    for (int j = 0; j < first.length; j++) {
      if (first[j] != 0 || second[j] != 0) {
        return false;
      }
    }
    return true;
  }
}
