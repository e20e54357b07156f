package dev.armature.runtime.driver;

public interface Description {
  void inputs(java.util.Collection<String> p0, String p1);
  void noFeedback();
  void noGripper(String p0);
  void outputs(java.util.Collection<String> p0, String p1);
  void problem(Channel p0, String p1);
  void problem(String p0);
  void travel(Channel p0, dev.armature.kinematics.Range p1);
}
