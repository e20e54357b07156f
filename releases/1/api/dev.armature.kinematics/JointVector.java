package dev.armature.kinematics;

public final class JointVector {
  JointVector() {}
  public double distanceTo(JointVector p0) { throw null; }
  public boolean equals(Object p0) { throw null; }
  public double get(int p0) { throw null; }
  public int hashCode() { throw null; }
  public static JointVector of(double... p0) { throw null; }
  public JointVector reversed() { throw null; }
  public int size() { throw null; }
  public double[] toArray() { throw null; }
  public String toString() { throw null; }
  public JointVector with(int p0, double p1) { throw null; }
  public static JointVector zero(int p0) { throw null; }
}
