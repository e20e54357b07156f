package dev.armature.model.robot;

public interface Setting extends Named {
  String getValue();
  void setValue(String p0);
}
