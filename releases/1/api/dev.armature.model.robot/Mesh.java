package dev.armature.model.robot;

public interface Mesh extends Shape {
  String getFile();
  Vector getScale();
  void setFile(String p0);
  void setScale(Vector p0);
}
