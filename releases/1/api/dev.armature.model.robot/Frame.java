package dev.armature.model.robot;

public interface Frame extends Named {
  Placement getPlacement();
  void setPlacement(Placement p0);
}
