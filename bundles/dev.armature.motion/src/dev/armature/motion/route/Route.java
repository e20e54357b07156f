package dev.armature.motion.route;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.JointPath;
import dev.armature.motion.Motion;

/** What came of looking for a way. */
public sealed interface Route {
  /**
   * A path that is within the ranges, and that a swept check has found free.
   *
   * @param goal the one of the goals at which it ends
   * @param straight whether it is the plain joint move
   */
  record Found(JointPath path, JointVector goal, boolean straight) implements Route {
    /** The motion that follows it. */
    public Motion motion(Chain chain) {
      return straight ? new Motion.Move(chain, goal) : new Motion.Along(chain, path);
    }
  }

  /**
   * There is no route, or none was found.
   *
   * @param code {@code route-out-of-range}, {@code route-start-collides}, {@code
   *     route-goal-collides} or {@code no-route}
   * @param message the reason in the user's terms, with a remedy
   */
  record Failed(String code, String message) implements Route {}

  /** The caller called the search off. */
  record Cancelled() implements Route {}
}
