package dev.armature.model.robot;

public interface Placement extends org.eclipse.emf.ecore.EObject {
  double getPitch();
  double getRoll();
  double getX();
  double getY();
  double getYaw();
  double getZ();
  void setPitch(double p0);
  void setRoll(double p0);
  void setX(double p0);
  void setY(double p0);
  void setYaw(double p0);
  void setZ(double p0);
}
