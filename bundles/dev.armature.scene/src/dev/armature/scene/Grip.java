package dev.armature.scene;

/** What came of closing the gripper. */
public sealed interface Grip {
  /** It holds the named part in the new world. */
  record Holding(World world, String part) implements Grip {}

  /**
   * It took nothing, and the world is as it was.
   *
   * @param message the reason in the user's terms, with a remedy
   */
  record Missed(Reason reason, String message) implements Grip {}

  /** Why a gripper took nothing. */
  enum Reason {
    /** No tool is mounted, or it is not a gripper. */
    NO_GRIPPER("no-gripper"),
    /** It has not released the part before. */
    ALREADY_HOLDING("already-holding"),
    /** The world has no parts at all, or none of that name. */
    NO_SUCH_PART("no-such-part"),
    /** Even the nearest part is beyond the gripper's reach. */
    OUT_OF_REACH("nothing-to-grip");

    private final String code;

    Reason(String code) {
      this.code = code;
    }

    /** The diagnostic's code. */
    public String code() {
      return code;
    }
  }
}
