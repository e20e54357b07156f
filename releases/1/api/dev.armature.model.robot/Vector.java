package dev.armature.model.robot;

public interface Vector extends org.eclipse.emf.ecore.EObject {
  double getX();
  double getY();
  double getZ();
  void setX(double p0);
  void setY(double p0);
  void setZ(double p0);
}
