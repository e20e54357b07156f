package dev.armature.model.robot;

public interface Named extends org.eclipse.emf.ecore.EObject {
  String getName();
  void setName(String p0);
}
