package dev.armature.model.robot;

public interface Mimic extends org.eclipse.emf.ecore.EObject {
  Joint getLeader();
  double getOffset();
  double getRatio();
  void setLeader(Joint p0);
  void setOffset(double p0);
  void setRatio(double p0);
}
