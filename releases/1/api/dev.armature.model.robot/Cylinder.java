package dev.armature.model.robot;

public interface Cylinder extends Shape {
  double getLength();
  double getRadius();
  void setLength(double p0);
  void setRadius(double p0);
}
