package dev.armature.debug;

import dev.armature.runtime.run.Debugger;
import dev.armature.runtime.run.Stop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.core.model.IDebugTarget;
import org.eclipse.debug.core.model.IStackFrame;
import org.eclipse.debug.core.model.IThread;
import org.jspecify.annotations.Nullable;

/** The one thread of a task. It turns the debugger's stops into Eclipse's events. */
final class TaskThread extends Steppable implements IThread {
  /**
   * All that changes, so that a view's threads see it change at once.
   *
   * @param stop null while the task runs
   * @param frames of the latest stop, the task's first; views still ask for them while it runs
   * @param earlier those of the stop before that
   */
  record State(
      @Nullable Stop stop,
      boolean stepping,
      List<IBreakpoint> hit,
      List<Stop.Frame> frames,
      List<Stop.Frame> earlier) {}

  private final Debugger debugger;
  private volatile State state = new State(null, false, List.of(), List.of(), List.of());

  TaskThread(IDebugTarget target, Debugger debugger) {
    super(target);
    this.debugger = debugger;
  }

  State state() {
    return state;
  }

  synchronized void stopped(Stop stop, List<IBreakpoint> hit) {
    List<Stop.Frame> frames = new ArrayList<>(stop.frames());
    Collections.reverse(frames);
    state = new State(stop, false, hit, frames, state.frames());
    fireSuspendEvent(
        switch (stop.reason()) {
          case BREAKPOINT -> DebugEvent.BREAKPOINT;
          case STEP -> DebugEvent.STEP_END;
          case REQUEST -> DebugEvent.CLIENT_REQUEST;
        });
  }

  synchronized void proceed(int detail, Consumer<Debugger> command) {
    if (isSuspended()) {
      boolean stepping = detail != DebugEvent.CLIENT_REQUEST;
      state = new State(null, stepping, List.of(), state.frames(), state.earlier());
      command.accept(debugger);
      fireResumeEvent(detail);
    }
  }

  synchronized void requestSuspend() {
    debugger.suspend();
  }

  @Override
  TaskThread thread() {
    return this;
  }

  @Override
  int depth() {
    return state.frames().size() - 1;
  }

  @Override
  public IStackFrame[] getStackFrames() {
    List<Stop.Frame> frames = isSuspended() ? state.frames() : List.of();
    var stack = new IStackFrame[frames.size()];
    for (int depth = 0; depth < stack.length; depth++) {
      stack[stack.length - 1 - depth] = new TaskFrame(this, depth, frames.get(depth));
    }
    return stack;
  }

  @Override
  public boolean hasStackFrames() {
    return isSuspended();
  }

  @Override
  public @Nullable IStackFrame getTopStackFrame() {
    IStackFrame[] stack = getStackFrames();
    return stack.length == 0 ? null : stack[0];
  }

  @Override
  public int getPriority() {
    return 0;
  }

  @Override
  public String getName() {
    return "Task";
  }

  @Override
  public IBreakpoint[] getBreakpoints() {
    return state.hit().toArray(IBreakpoint[]::new);
  }
}
