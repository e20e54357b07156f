package dev.armature.debug;

import dev.armature.base.Location;
import dev.armature.interpreter.run.Suspension;
import dev.armature.interpreter.run.TaskDebugger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IMarkerDelta;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IBreakpointManager;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.model.DebugElement;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.core.model.IDebugTarget;
import org.eclipse.debug.core.model.IMemoryBlock;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.IThread;
import org.jspecify.annotations.Nullable;

/** A task that is being debugged. It has one thread, and knows where the breakpoints are. */
final class TaskDebugTarget extends DebugElement
    implements IDebugTarget, TaskDebugger.DebuggerListener {
  private final IBreakpointManager manager = DebugPlugin.getDefault().getBreakpointManager();
  private final TaskProcess process;
  private final String name;
  private final TaskDebugger debugger = new TaskDebugger(this);
  private final TaskThread thread = new TaskThread(this, debugger);
  private final FrameLabels frameLabels = new FrameLabels();
  private final Map<Path, Path> realPaths = new HashMap<>();

  /** The breakpoints that are enabled. */
  private final Map<IBreakpoint, Location> enabledBreakpoints = new ConcurrentHashMap<>();

  TaskDebugTarget(TaskProcess process, String name) {
    super(null);
    this.process = process;
    this.name = name;
  }

  TaskDebugger debugger() {
    return debugger;
  }

  FrameLabels frameLabels() {
    return frameLabels;
  }

  void attach() {
    manager.addBreakpointListener(this);
    List.of(manager.getBreakpoints(StatementBreakpoint.MODEL)).forEach(this::breakpointAdded);
    getLaunch()
        .setSourceLocator(
            frame -> frame instanceof TaskStackFrame taskFrame ? taskFrame.source() : null);
    getLaunch().addDebugTarget(this);
    fireCreationEvent();
    thread.fireCreationEvent();
  }

  void detach() {
    manager.removeBreakpointListener(this);
    if (DebugPlugin.getDefault() != null) {
      thread.fireTerminateEvent();
      fireTerminateEvent();
    }
  }

  @Override
  public boolean isBreakpoint(Location statement) {
    return !breakpointsAt(statement).isEmpty();
  }

  @Override
  public void stopped(Suspension suspension) {
    boolean hit = suspension.reason() == Suspension.SuspendReason.BREAKPOINT;
    thread.stopped(
        frameLabels.labelled(suspension),
        hit ? breakpointsAt(suspension.frames().get(0).location()) : List.of());
  }

  private List<IBreakpoint> breakpointsAt(Location statement) {
    List<IBreakpoint> found = new ArrayList<>();
    if (manager.isEnabled()) {
      Path file = realPaths.computeIfAbsent(statement.file(), WorkspaceSources::realPath);
      enabledBreakpoints.forEach(
          (breakpoint, at) -> {
            if (at.line() == statement.line() && at.file().equals(file)) {
              found.add(breakpoint);
            }
          });
    }
    return found;
  }

  @Override
  public boolean supportsBreakpoint(IBreakpoint breakpoint) {
    return breakpoint instanceof StatementBreakpoint;
  }

  @Override
  public void breakpointAdded(IBreakpoint breakpoint) {
    IMarker marker = breakpoint.getMarker();
    IPath file = marker == null ? null : marker.getResource().getLocation();
    if (marker != null
        && file != null
        && supportsBreakpoint(breakpoint)
        && marker.getAttribute(IBreakpoint.ENABLED, false)) {
      int line = marker.getAttribute(IMarker.LINE_NUMBER, 0);
      enabledBreakpoints.put(
          breakpoint, Location.of(WorkspaceSources.realPath(file.toPath()), line));
    } else {
      enabledBreakpoints.remove(breakpoint);
    }
  }

  @Override
  public void breakpointChanged(IBreakpoint breakpoint, @Nullable IMarkerDelta delta) {
    breakpointAdded(breakpoint);
  }

  @Override
  public void breakpointRemoved(IBreakpoint breakpoint, @Nullable IMarkerDelta delta) {
    enabledBreakpoints.remove(breakpoint);
  }

  @Override
  public String getModelIdentifier() {
    return StatementBreakpoint.MODEL;
  }

  @Override
  public IDebugTarget getDebugTarget() {
    return this;
  }

  @Override
  public ILaunch getLaunch() {
    return process.getLaunch();
  }

  @Override
  public IProcess getProcess() {
    return process;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public IThread[] getThreads() {
    return hasThreads() ? new IThread[] {thread} : new IThread[0];
  }

  @Override
  public boolean hasThreads() {
    return !isTerminated();
  }

  @Override
  public boolean canTerminate() {
    return process.canTerminate();
  }

  @Override
  public boolean isTerminated() {
    return process.isTerminated();
  }

  @Override
  public void terminate() {
    process.terminate();
  }

  @Override
  public boolean canResume() {
    return thread.canResume();
  }

  @Override
  public boolean canSuspend() {
    return thread.canSuspend();
  }

  @Override
  public boolean isSuspended() {
    return thread.isSuspended();
  }

  @Override
  public void resume() {
    thread.resume();
  }

  @Override
  public void suspend() {
    thread.suspend();
  }

  @Override
  public boolean canDisconnect() {
    return false;
  }

  @Override
  public void disconnect() throws DebugException {
    throw new DebugException(Status.error("A task cannot run on without its debugger."));
  }

  @Override
  public boolean isDisconnected() {
    return false;
  }

  @Override
  public boolean supportsStorageRetrieval() {
    return false;
  }

  @Override
  public IMemoryBlock getMemoryBlock(long startAddress, long length) throws DebugException {
    throw new DebugException(Status.error("A task has no memory to show."));
  }
}
