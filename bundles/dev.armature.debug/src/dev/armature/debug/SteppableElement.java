package dev.armature.debug;

import dev.armature.interpreter.run.TaskDebugger;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugException;
import org.eclipse.debug.core.model.DebugElement;
import org.eclipse.debug.core.model.IDebugTarget;
import org.eclipse.debug.core.model.IStep;
import org.eclipse.debug.core.model.ISuspendResume;
import org.eclipse.debug.core.model.ITerminate;

/** Implements the step, resume and terminate commands for the thread and for its stack frames. */
abstract class SteppableElement extends DebugElement implements IStep, ISuspendResume, ITerminate {
  SteppableElement(IDebugTarget target) {
    super(target);
  }

  abstract TaskThread thread();

  /** How many calls led to the frame that steps start from. */
  abstract int depth();

  @Override
  public String getModelIdentifier() {
    return StatementBreakpoint.MODEL;
  }

  @Override
  public boolean isSuspended() {
    return thread().state().suspension() != null && !isTerminated();
  }

  @Override
  public boolean isStepping() {
    return thread().state().stepping() && !isTerminated();
  }

  @Override
  public boolean canSuspend() {
    return !isSuspended() && !isTerminated();
  }

  @Override
  public boolean canResume() {
    return isSuspended();
  }

  @Override
  public boolean canStepInto() {
    return isSuspended() && depth() == thread().depth();
  }

  @Override
  public boolean canStepOver() {
    return isSuspended();
  }

  @Override
  public boolean canStepReturn() {
    return isSuspended() && depth() > 0;
  }

  @Override
  public void suspend() {
    thread().requestSuspend();
  }

  @Override
  public void resume() {
    thread().resumeWith(DebugEvent.CLIENT_REQUEST, TaskDebugger::resume);
  }

  @Override
  public void stepInto() {
    thread().resumeWith(DebugEvent.STEP_INTO, TaskDebugger::stepInto);
  }

  @Override
  public void stepOver() {
    int depth = depth();
    thread().resumeWith(DebugEvent.STEP_OVER, debugger -> debugger.stepOver(depth));
  }

  @Override
  public void stepReturn() {
    int depth = depth();
    thread().resumeWith(DebugEvent.STEP_RETURN, debugger -> debugger.stepOut(depth));
  }

  @Override
  public boolean canTerminate() {
    return !isTerminated();
  }

  @Override
  public boolean isTerminated() {
    return getDebugTarget().isTerminated();
  }

  @Override
  public void terminate() throws DebugException {
    getDebugTarget().terminate();
  }
}
