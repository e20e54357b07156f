package dev.armature.interpreter.run;

import dev.armature.base.Location;
import dev.armature.interpreter.CallFrame;
import dev.armature.interpreter.TaskAbortedException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Stops and steps one run. Its public methods are for any thread, and return at once.
 *
 * <pre>
 * client              run
 *              &lt;-     isBreakpoint(line 7)? yes
 *              &lt;-     stopped(BREAKPOINT)      the motions before line 7 are done
 * stepOver(0)  -&gt;
 *              &lt;-     stopped(STEP)
 * resume()     -&gt;
 * suspend()    -&gt;                              the arm slows along its path
 *              &lt;-     stopped(REQUEST)
 * </pre>
 */
public final class TaskDebugger {
  /** How often a stopped run looks whether it has been cancelled, in milliseconds. */
  private static final long POLL = 20;

  private static final int NOT_STEPPING = -1;

  /** The front end of a debugger. It is called on the thread that runs the task. */
  public interface DebuggerListener {
    /** Whether to stop before the statement that begins here. */
    boolean isBreakpoint(Location statement);

    /** The run waits until it is resumed, stepped or cancelled. */
    void stopped(Suspension stop);
  }

  private final DebuggerListener listener;
  private final Map<EObject, Location> locations = new IdentityHashMap<>();
  private volatile Suspension.@Nullable SuspendReason request;

  /** A step ends at the next statement that at most this many calls have led to. */
  private volatile int stepDepth = NOT_STEPPING;

  private boolean waiting;

  public TaskDebugger(DebuggerListener listener) {
    this.listener = listener;
  }

  public void suspend() {
    suspend(Suspension.SuspendReason.REQUEST);
  }

  public void resume() {
    release(NOT_STEPPING);
  }

  public void stepInto() {
    release(Integer.MAX_VALUE);
  }

  /** Goes to the next statement of a frame, or of its callers. The task's frame has depth 0. */
  public void stepOver(int depth) {
    release(depth);
  }

  /** Goes to the next statement of a frame's callers. */
  public void stepOut(int depth) {
    release(depth - 1);
  }

  synchronized void suspend(Suspension.SuspendReason reason) {
    if (!waiting) {
      request = reason;
    }
  }

  boolean isSuspending() {
    return request != null;
  }

  Suspension.@Nullable SuspendReason reasonToStopAt(CallFrame frame) {
    if (listener.isBreakpoint(locations.computeIfAbsent(frame.node(), node -> frame.location()))) {
      return Suspension.SuspendReason.BREAKPOINT;
    }
    return stepDepth != NOT_STEPPING && frame.depth() <= stepDepth
        ? Suspension.SuspendReason.STEP
        : null;
  }

  /** Tells the client, and waits for it. With no reason given, it is that of the request. */
  void stop(
      Suspension.@Nullable SuspendReason reason,
      List<Suspension.FrameSnapshot> frames,
      BooleanSupplier cancelled) {
    var stop = new Suspension(Objects.requireNonNull(reason == null ? request : reason), frames);
    synchronized (this) {
      waiting = true;
      request = null;
    }
    listener.stopped(stop);
    synchronized (this) {
      try {
        while (waiting && !cancelled.getAsBoolean()) {
          wait(POLL);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new TaskAbortedException();
      }
    }
  }

  private synchronized void release(int depth) {
    if (waiting) {
      stepDepth = depth;
      waiting = false;
      notifyAll();
    }
  }
}
