package dev.armature.ui.debug;

import org.eclipse.core.runtime.IStatus;
import org.eclipse.debug.core.IStatusHandler;
import org.eclipse.debug.core.model.IProcess;

/** Supplies a {@link RunPresenter} for each task that starts. */
public final class RunListenerFactory implements IStatusHandler {
  @Override
  public Object handleStatus(IStatus status, Object source) {
    return RunPresenter.open((IProcess) source);
  }
}
