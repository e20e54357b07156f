package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.Trajectory;

/** Receives what a task does, in order. Any method may throw to end the task. */
public interface Observer {
  /** The arm stands at its start. Nothing but steps and reports comes before this. */
  default void begin(Chain chain, JointVector start) {}

  /** A statement or a pass of a loop is about to run, or a long search goes on. */
  void step(Site site);

  /** The arm moves. This may come some statements late, since blending has to look ahead. */
  void motion(Site site, double startTime, Trajectory trajectory);

  /** The arm stands still. */
  default void pause(Site site, Chain chain, long periods) {}

  default void output(String name, double value) {}

  default void gripper(boolean closed) {}

  default void print(String line) {}

  /**
   * A finding. If this returns from an error, the interpreter goes on as well as it can in order to
   * find more, and what it then passes on is not safe to send to an arm.
   */
  void report(Site site, Diagnostic diagnostic);
}
