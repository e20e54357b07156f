package dev.armature.model.robot;

public interface Inertia extends org.eclipse.emf.ecore.EObject {
  Vector getCenter();
  double getIxx();
  double getIxy();
  double getIxz();
  double getIyy();
  double getIyz();
  double getIzz();
  double getMass();
  void setCenter(Vector p0);
  void setIxx(double p0);
  void setIxy(double p0);
  void setIxz(double p0);
  void setIyy(double p0);
  void setIyz(double p0);
  void setIzz(double p0);
  void setMass(double p0);
}
