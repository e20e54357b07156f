package dev.armature.model.robot;

public interface Interval extends org.eclipse.emf.ecore.EObject {
  double getLower();
  double getUpper();
  void setLower(double p0);
  void setUpper(double p0);
}
