package dev.armature.model.robot;

public interface Gripper extends org.eclipse.emf.ecore.EObject {
  double getReach();
  double getTime();
  void setReach(double p0);
  void setTime(double p0);
}
