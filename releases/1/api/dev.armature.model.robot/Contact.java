package dev.armature.model.robot;

public interface Contact extends org.eclipse.emf.ecore.EObject {
  String getFirst();
  String getSecond();
  void setFirst(String p0);
  void setSecond(String p0);
}
