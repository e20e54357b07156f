package dev.armature.model.robot;

public interface Tool extends Body {
  Placement getCenter();
  Gripper getGripper();
  void setCenter(Placement p0);
  void setGripper(Gripper p0);
}
