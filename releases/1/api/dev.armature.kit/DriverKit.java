package dev.armature.kit;

public final class DriverKit {
  DriverKit() {}
  public static java.util.List<Check> checks(FakeArm.Factory p0) throws Exception { throw null; }
}
