package dev.armature.kit;

public final class Check {
  Check() {}
  public String name() { throw null; }
  public void run() { throw null; }
  public String toString() { throw null; }
}
