package dev.armature.motion.route;

import dev.armature.base.DiagnosticCode;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.JointPath;
import dev.armature.motion.MotionRequest;

/** The result of a search for a route. */
public sealed interface RouteResult {
  /**
   * A path that is within the ranges, and that a swept check has found free.
   *
   * @param goal the one of the goals at which it ends
   * @param straight whether it is the plain joint move
   */
  record RouteFound(JointPath path, JointVector goal, boolean straight) implements RouteResult {
    /** The motion that follows it. */
    public MotionRequest motion(Chain chain) {
      return straight
          ? new MotionRequest.JointMove(chain, goal)
          : new MotionRequest.PathMove(chain, path);
    }
  }

  /**
   * There is no route, or none was found.
   *
   * @param code {@code route-out-of-range}, {@code route-start-collides}, {@code
   *     route-goal-collides} or {@code no-route}
   * @param message the reason in the user's terms, with a remedy
   */
  record RouteFailed(DiagnosticCode code, String message) implements RouteResult {}

  /** The caller cancelled the search. */
  record RouteCancelled() implements RouteResult {}
}
