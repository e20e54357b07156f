package dev.armature.solver.analytic;

/** a·cos q + b·sin q + c = 0 for a joint that turns, and a·q² + b·q + c = 0 for one that slides. */
record JointEquation(double a, double b, double c) {
  /** How much the joint matters. At zero, any value solves it or none does. */
  double amplitude() {
    return Math.sqrt(a * a + b * b);
  }

  JointEquation minus(double constant) {
    return new JointEquation(a, b, c - constant);
  }

  /** This times one factor, plus another times a second. */
  JointEquation combine(double factor, JointEquation other, double otherFactor) {
    return new JointEquation(
        a * factor + other.a * otherFactor,
        b * factor + other.b * otherFactor,
        c * factor + other.c * otherFactor);
  }
}
