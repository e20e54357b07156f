package dev.armature.model.robot;

public interface Capsule extends Shape {
  double getLength();
  double getRadius();
  void setLength(double p0);
  void setRadius(double p0);
}
