package dev.armature.model.robot;

public interface Limits extends org.eclipse.emf.ecore.EObject {
  Double getAcceleration();
  Double getJerk();
  Double getSpeed();
  void setAcceleration(Double p0);
  void setJerk(Double p0);
  void setSpeed(Double p0);
}
