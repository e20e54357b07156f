package dev.armature.model.robot;

public enum JointType implements org.eclipse.emf.common.util.Enumerator {
  REVOLUTE, PRISMATIC, FIXED;
  public static final int FIXED_VALUE = 2;
  public static final int PRISMATIC_VALUE = 1;
  public static final int REVOLUTE_VALUE = 0;
  public static final java.util.List<JointType> VALUES = null;
  public static JointType get(int p0) { throw null; }
  public static JointType get(String p0) { throw null; }
  public static JointType getByName(String p0) { throw null; }
  public String getLiteral() { throw null; }
  public String getName() { throw null; }
  public int getValue() { throw null; }
  public String toString() { throw null; }
}
