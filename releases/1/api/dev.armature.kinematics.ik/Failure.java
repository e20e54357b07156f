package dev.armature.kinematics.ik;

public record Failure(String code, String reason) {
  public static final String NOT_FINITE = "not-finite";
  public static final String OUT_OF_RANGE = "out-of-range";
  public static final String OUT_OF_REACH = "out-of-reach";
  public static final String SOLUTION_MISSED = "solution-missed";
  public static final String UNKNOWN_SOLVER = "unknown-solver";
  public static final String UNREACHABLE_CONFIGURATION = "unreachable-configuration";
  public static final String UNREACHABLE_ORIENTATION = "unreachable-orientation";
  public static final String UNSUPPORTED_ARM = "unsupported-arm";
}
