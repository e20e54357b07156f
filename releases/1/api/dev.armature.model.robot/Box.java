package dev.armature.model.robot;

public interface Box extends Shape {
  Vector getSize();
  void setSize(Vector p0);
}
