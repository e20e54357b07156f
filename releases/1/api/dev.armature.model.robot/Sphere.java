package dev.armature.model.robot;

public interface Sphere extends Shape {
  double getRadius();
  void setRadius(double p0);
}
