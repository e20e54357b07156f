package dev.armature.runtime.sensor;

public interface SensorDescription {
  void checkable();
  void numbers(java.util.Collection<String> p0);
  void pose();
  void problem(String p0);
  void replayable();
}
