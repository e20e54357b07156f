package dev.armature.model.robot;

public enum ShapeUse implements org.eclipse.emf.common.util.Enumerator {
  BOTH, VISUAL, COLLISION;
  public static final int BOTH_VALUE = 0;
  public static final int COLLISION_VALUE = 2;
  public static final java.util.List<ShapeUse> VALUES = null;
  public static final int VISUAL_VALUE = 1;
  public static ShapeUse get(int p0) { throw null; }
  public static ShapeUse get(String p0) { throw null; }
  public static ShapeUse getByName(String p0) { throw null; }
  public String getLiteral() { throw null; }
  public String getName() { throw null; }
  public int getValue() { throw null; }
  public String toString() { throw null; }
}
