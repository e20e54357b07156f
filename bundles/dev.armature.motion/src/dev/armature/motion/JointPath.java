package dev.armature.motion;

/** A curve q(s) in joint space with continuous first and second derivatives. It has no timing. */
public interface JointPath {
  /** The number of joints. */
  int size();

  /** The parameter s runs from 0 to this. It need not measure distance. */
  double length();

  /** Writes q, dq/ds and d²q/ds² at s. */
  void sample(double s, double[] position, double[] first, double[] second);
}
