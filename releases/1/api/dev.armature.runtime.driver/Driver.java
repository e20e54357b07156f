package dev.armature.runtime.driver;

public interface Driver {
  void close() throws DeviceFault;
  void connect(Connection p0) throws DeviceFault;
  default void describe(Connection p0, Description p1) { throw null; }
  void enable(dev.armature.kinematics.JointVector p0) throws DeviceFault;
  void hold() throws DeviceFault;
  java.util.Optional<dev.armature.kinematics.JointVector> read() throws DeviceFault;
  default double readInput(String p0) throws DeviceFault { throw null; }
  default void release() throws DeviceFault { throw null; }
  default void rest() throws DeviceFault { throw null; }
  default java.util.List<FoundServo> scan(Connection p0) throws DeviceFault { throw null; }
  default void setGripper(boolean p0) throws DeviceFault { throw null; }
  default void setOutput(String p0, double p1) throws DeviceFault { throw null; }
  void write(Setpoint p0) throws DeviceFault;
}
