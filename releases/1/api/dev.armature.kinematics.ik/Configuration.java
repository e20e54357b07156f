package dev.armature.kinematics.ik;

public record Configuration(Configuration.Shoulder shoulder, Configuration.Elbow elbow, Configuration.Wrist wrist) {
  public static final Configuration ANY = null;
  public boolean admits(Configuration p0) { throw null; }
  public boolean isAny() { throw null; }
  public java.util.Map<String, String> labels() { throw null; }
  public String toString() { throw null; }
  public enum Elbow {
    UP, DOWN, ANY;
  }
  public enum Shoulder {
    FRONT, BACK, ANY;
  }
  public enum Wrist {
    NOFLIP, FLIP, ANY;
  }
}
