package dev.armature.runtime.driver;

public interface Connection {
  void awaitPeriod();
  dev.armature.kinematics.Chain chain();
  java.util.List<Channel> channels();
  java.util.Optional<dev.armature.model.robot.Device> device();
  void giveWayToStop() throws DeviceFault;
  java.util.Optional<String> port();
  double rate();
  Settings settings();
  dev.armature.kinematics.JointVector start();
  void warn(String p0);
}
