package dev.armature.model.robot;

public interface Part extends Body {
  Placement getPlacement();
  void setPlacement(Placement p0);
}
