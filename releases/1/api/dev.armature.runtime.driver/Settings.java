package dev.armature.runtime.driver;

public interface Settings {
  default boolean flag(String p0) { throw null; }
  boolean has(String p0);
  double number(String p0);
  String text(String p0);
  default int whole(String p0) { throw null; }
}
