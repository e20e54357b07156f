package dev.armature.debug;

import dev.armature.base.Location;
import dev.armature.debug.TaskThread.ThreadState;
import dev.armature.debug.TaskVariable.VariableOwner;
import dev.armature.interpreter.run.Suspension;
import dev.armature.interpreter.run.VariableSnapshot;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.debug.core.model.IRegisterGroup;
import org.eclipse.debug.core.model.IStackFrame;
import org.eclipse.debug.core.model.IThread;
import org.eclipse.debug.core.model.IVariable;
import org.jspecify.annotations.Nullable;

/**
 * The task, or a call of a sequence. It stays the same frame from one stop to the next, and shows
 * the latest, so that views keep what the user has selected and expanded.
 */
final class TaskStackFrame extends SteppableElement implements IStackFrame, VariableOwner {
  private final TaskThread thread;
  private final int depth;
  private final Suspension.FrameSnapshot initial;

  TaskStackFrame(TaskThread thread, int depth, Suspension.FrameSnapshot initial) {
    super(thread.getDebugTarget());
    this.thread = thread;
    this.depth = depth;
    this.initial = initial;
  }

  /** The workspace's file, or else a path. */
  Object source() {
    return WorkspaceSources.sourceAt(location().file());
  }

  @Override
  public List<VariableSnapshot> variables(boolean previous) {
    ThreadState state = thread.state();
    return findIn(previous ? state.previous() : state.frames())
        .map(Suspension.FrameSnapshot::variables)
        .orElse(List.of());
  }

  private Optional<Suspension.FrameSnapshot> findIn(List<Suspension.FrameSnapshot> frames) {
    return frames.stream().skip(depth).findFirst().filter(f -> f.name().equals(initial.name()));
  }

  private Location location() {
    return findIn(thread.state().frames()).orElse(initial).location();
  }

  @Override
  TaskThread thread() {
    return thread;
  }

  @Override
  int depth() {
    return depth;
  }

  @Override
  public IThread getThread() {
    return thread;
  }

  @Override
  public IVariable[] getVariables() {
    return TaskVariable.of(this);
  }

  @Override
  public boolean hasVariables() {
    return !variables(false).isEmpty();
  }

  @Override
  public int getLineNumber() {
    return location().line();
  }

  @Override
  public int getCharStart() {
    return -1;
  }

  @Override
  public int getCharEnd() {
    return -1;
  }

  @Override
  public String getName() {
    return initial.name() + " (" + location().fileAndLine() + ")";
  }

  @Override
  public IRegisterGroup[] getRegisterGroups() {
    return new IRegisterGroup[0];
  }

  @Override
  public boolean hasRegisterGroups() {
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TaskStackFrame frame
        && frame.thread == thread
        && frame.depth == depth
        && frame.initial.name().equals(initial.name());
  }

  @Override
  public int hashCode() {
    return Objects.hash(thread, depth, initial.name());
  }
}
