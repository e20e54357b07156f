package dev.armature.runtime.driver;

public interface Channel {
  boolean hasId();
  int id();
  String joint();
  default String label() { throw null; }
  Settings settings();
}
