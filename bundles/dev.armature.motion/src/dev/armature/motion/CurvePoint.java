package dev.armature.motion;

/**
 * A point of a curve with its first two derivatives. Nobody changes the arrays once it is shared.
 */
record CurvePoint(double[] position, double[] first, double[] second) {
  static CurvePoint zero(int size) {
    return resting(new double[size]);
  }

  static CurvePoint resting(double[] position) {
    return new CurvePoint(position, new double[position.length], new double[position.length]);
  }

  boolean isResting() {
    for (int j = 0; j < first.length; j++) {
      if (first[j] != 0 || second[j] != 0) {
        return false;
      }
    }
    return true;
  }
}
