package dev.armature.kinematics.ik;

/**
 * Why a query has no solution.
 *
 * @param code one of the constants here
 * @param reason a phrase for a message, such as "38 mm out of reach"
 */
public record Failure(String code, String reason) {
  /** The arm is not long enough, or cannot fold enough, whatever its ranges. */
  public static final String OUT_OF_REACH = "out-of-reach";

  /** Every solution, or a lock, puts a joint outside its range. */
  public static final String OUT_OF_RANGE = "out-of-range";

  /** The arm has too few joints to take that orientation at that position. */
  public static final String UNREACHABLE_ORIENTATION = "unreachable-orientation";

  /** There are solutions, but only in other configurations than the one asked for. */
  public static final String UNREACHABLE_CONFIGURATION = "unreachable-configuration";

  /** The solver does not handle this arm, or this kind of target. */
  public static final String UNSUPPORTED_ARM = "unsupported-arm";

  /** No solver with that id is installed. */
  public static final String UNKNOWN_SOLVER = "unknown-solver";

  /** The solver found nothing, though there is a solution. */
  public static final String SOLUTION_MISSED = "solution-missed";

  /** The target, a lock or the current joints hold something that is not a finite number. */
  public static final String NOT_FINITE = "not-finite";
}
