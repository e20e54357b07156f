package dev.armature.planner;

/** What messages call a goal. It is asked only when there is something to report. */
public interface GoalLabel {
  /** For a goal that has no name. */
  GoalLabel UNNAMED = () -> "the target";

  String name();

  /** How the message begins when the goal cannot be reached. */
  default String refusal() {
    return "Cannot move to " + name();
  }
}
