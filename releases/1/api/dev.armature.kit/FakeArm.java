package dev.armature.kit;

public interface FakeArm extends AutoCloseable {
  void close() throws java.io.IOException;
  default void drivenBy(dev.armature.runtime.driver.Driver p0) { throw null; }
  java.util.List<Double> goals(int p0);
  boolean isPowered(int p0);
  default java.util.Set<FakeArm.Mishap> mishaps() { throw null; }
  default java.time.Duration patience() { throw null; }
  double position(int p0);
  String program();
  void suffer(FakeArm.Mishap p0) throws java.io.IOException;
  default double tolerance() { throw null; }
  boolean wasContacted();
  public interface Factory {
    FakeArm create() throws Exception;
  }
  public enum Mishap {
    FAULT, SILENCE, UNPLUGGED, JAM;
  }
}
