package dev.armature.kinematics.ik;

public final class Solution {
  Solution() {}
  public Configuration configuration() { throw null; }
  public dev.armature.kinematics.JointVector joints() { throw null; }
  public boolean singular() { throw null; }
  public String toString() { throw null; }
}
