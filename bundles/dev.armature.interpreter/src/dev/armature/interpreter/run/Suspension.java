package dev.armature.interpreter.run;

import dev.armature.base.Location;
import java.util.List;

/**
 * A task that waits for its debugger, with the arm at rest. Immutable, and safe on any thread.
 *
 * @param frames the innermost first
 */
public record Suspension(SuspendReason reason, List<FrameSnapshot> frames) {
  /** Why a task has stopped. */
  public enum SuspendReason {
    BREAKPOINT,
    STEP,
    REQUEST
  }

  /**
   * The task, or a call of a sequence.
   *
   * @param location the statement that is next, or that is under way
   */
  public record FrameSnapshot(String name, Location location, List<VariableSnapshot> variables) {}
}
