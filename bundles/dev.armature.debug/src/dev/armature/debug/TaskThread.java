package dev.armature.debug;

import dev.armature.interpreter.run.Suspension;
import dev.armature.interpreter.run.TaskDebugger;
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
final class TaskThread extends SteppableElement implements IThread {
  /**
   * The thread's mutable state as one value, so that other threads see it change atomically.
   *
   * @param suspension null while the task runs
   * @param frames of the latest stop, the task's first; views still ask for them while it runs
   * @param previous those of the stop before that
   */
  record ThreadState(
      @Nullable Suspension suspension,
      boolean stepping,
      List<IBreakpoint> hitBreakpoints,
      List<Suspension.FrameSnapshot> frames,
      List<Suspension.FrameSnapshot> previous) {}

  private final TaskDebugger debugger;
  private volatile ThreadState state =
      new ThreadState(null, false, List.of(), List.of(), List.of());

  TaskThread(IDebugTarget target, TaskDebugger debugger) {
    super(target);
    this.debugger = debugger;
  }

  ThreadState state() {
    return state;
  }

  synchronized void stopped(Suspension suspension, List<IBreakpoint> hitBreakpoints) {
    List<Suspension.FrameSnapshot> frames = new ArrayList<>(suspension.frames());
    Collections.reverse(frames);
    state = new ThreadState(suspension, false, hitBreakpoints, frames, state.frames());
    fireSuspendEvent(
        switch (suspension.reason()) {
          case BREAKPOINT -> DebugEvent.BREAKPOINT;
          case STEP -> DebugEvent.STEP_END;
          case REQUEST -> DebugEvent.CLIENT_REQUEST;
        });
  }

  synchronized void resumeWith(int detail, Consumer<TaskDebugger> command) {
    if (isSuspended()) {
      boolean stepping = detail != DebugEvent.CLIENT_REQUEST;
      state = new ThreadState(null, stepping, List.of(), state.frames(), state.previous());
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
    List<Suspension.FrameSnapshot> frames = isSuspended() ? state.frames() : List.of();
    var stack = new IStackFrame[frames.size()];
    for (int depth = 0; depth < stack.length; depth++) {
      stack[stack.length - 1 - depth] = new TaskStackFrame(this, depth, frames.get(depth));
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
    return state.hitBreakpoints().toArray(IBreakpoint[]::new);
  }
}
