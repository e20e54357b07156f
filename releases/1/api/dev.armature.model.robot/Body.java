package dev.armature.model.robot;

public interface Body extends Named {
  Inertia getInertia();
  org.eclipse.emf.common.util.EList<Shape> getShapes();
  void setInertia(Inertia p0);
}
