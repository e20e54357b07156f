package dev.armature.runtime.sensor;

public final class SensorFault extends Exception {
  public SensorFault(String p0) {}
  public SensorFault(String p0, Throwable p1) {}
}
