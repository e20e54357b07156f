package dev.armature.model.robot;

public interface Device extends Named {
  Arm getArm();
  String getDriver();
  String getPort();
  double getRate();
  org.eclipse.emf.common.util.EList<Servo> getServos();
  org.eclipse.emf.common.util.EList<Setting> getSettings();
  void setArm(Arm p0);
  void setDriver(String p0);
  void setPort(String p0);
  void setRate(double p0);
}
