package dev.armature.debug;

import dev.armature.base.Location;
import dev.armature.runtime.run.Reading;
import dev.armature.runtime.run.Stop;
import java.nio.file.Path;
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
final class TaskFrame extends Steppable implements IStackFrame, TaskVariable.Owner {
  private final TaskThread thread;
  private final int depth;
  private final Stop.Frame first;

  TaskFrame(TaskThread thread, int depth, Stop.Frame first) {
    super(thread.getDebugTarget());
    this.thread = thread;
    this.depth = depth;
    this.first = first;
  }

  /** The workspace's file, or else a path. */
  Object source() {
    Path path = location().file();
    return Sources.fileAt(path).map(Object.class::cast).orElse(path);
  }

  @Override
  public List<Reading> readings(boolean earlier) {
    TaskThread.State state = thread.state();
    return in(earlier ? state.earlier() : state.frames())
        .map(Stop.Frame::variables)
        .orElse(List.of());
  }

  private Optional<Stop.Frame> in(List<Stop.Frame> frames) {
    return frames.stream().skip(depth).findFirst().filter(f -> f.name().equals(first.name()));
  }

  private Location location() {
    return in(thread.state().frames()).orElse(first).location();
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
    return !readings(false).isEmpty();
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
    return first.name() + " (" + location().brief() + ")";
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
    return other instanceof TaskFrame frame
        && frame.thread == thread
        && frame.depth == depth
        && frame.first.name().equals(first.name());
  }

  @Override
  public int hashCode() {
    return Objects.hash(thread, depth, first.name());
  }
}
