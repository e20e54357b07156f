package dev.armature.kinematics.ik;

public final class Solvers {
  Solvers() {}
  public static java.util.List<Solvers.Description> installed() { throw null; }
  public record Description(String id, String name, String provider, int priority) {
  }
}
