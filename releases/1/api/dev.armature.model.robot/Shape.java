package dev.armature.model.robot;

public interface Shape extends Named {
  String getColor();
  Placement getPlacement();
  ShapeUse getUse();
  void setColor(String p0);
  void setPlacement(Placement p0);
  void setUse(ShapeUse p0);
}
