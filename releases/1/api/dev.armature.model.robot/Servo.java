package dev.armature.model.robot;

public interface Servo extends org.eclipse.emf.ecore.EObject {
  Integer getId();
  Joint getJoint();
  Interval getRange();
  double getScale();
  org.eclipse.emf.common.util.EList<Setting> getSettings();
  double getZero();
  boolean isReversed();
  void setId(Integer p0);
  void setJoint(Joint p0);
  void setRange(Interval p0);
  void setReversed(boolean p0);
  void setScale(double p0);
  void setZero(double p0);
}
