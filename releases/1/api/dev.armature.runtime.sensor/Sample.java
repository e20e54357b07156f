package dev.armature.runtime.sensor;

public final class Sample {
  Sample() {}
  public Sample at(double p0) { throw null; }
  public boolean equals(Object p0) { throw null; }
  public int hashCode() { throw null; }
  public boolean isLost() { throw null; }
  public static Sample lost(double p0) { throw null; }
  public java.util.Map<String, Double> numbers() { throw null; }
  public static Sample of(double p0, dev.armature.kinematics.Pose p1) { throw null; }
  public static Sample of(double p0, dev.armature.kinematics.Pose p1, java.util.Map<String, Double> p2) { throw null; }
  public static Sample of(double p0, java.util.Map<String, Double> p1) { throw null; }
  public java.util.Optional<dev.armature.kinematics.Pose> pose() { throw null; }
  public double time() { throw null; }
  public String toString() { throw null; }
}
