package dev.armature.runtime.driver;

public final class DeviceFault extends Exception {
  public DeviceFault(String p0) {}
  public DeviceFault(String p0, Throwable p1) {}
}
