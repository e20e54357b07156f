package dev.armature.debug;

import dev.armature.interpreter.NudgeSession;
import dev.armature.interpreter.run.PeriodMeasurement;
import dev.armature.runtime.control.RunControls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.scene.ArmState;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IStatusHandler;
import org.eclipse.debug.core.model.IProcess;

/**
 * The workbench's side of one run, called on the thread that runs the task. The status handler for
 * this bundle's code {@link #STATUS_CODE} supplies it, given the process.
 */
public interface WorkbenchRunListener {
  int STATUS_CODE = 1;

  /** Waits until nothing else in the workbench has a device open. */
  default void claim(String devices) throws DeviceFault {}

  /** The stop and the speed override of the run. */
  default void started(RunControls controls) {}

  /** Whether the user agrees to move a device. With no user, nobody does. */
  default boolean confirm(String question) {
    return false;
  }

  /** Where each arm is, once a period. It must return at once. */
  default void show(List<ArmState> arms, double time) {}

  /** What devices were sent and have reported, once a period. It must return at once. */
  default void measured(PeriodMeasurement measurement) {}

  /** The handler that lets the user jog in a {@code nudge}. It returns at once. */
  default Optional<Consumer<NudgeSession>> operator() {
    return Optional.empty();
  }

  /** A device has ended the run. */
  default void faulted(String message) {}

  default void ended() {}

  /** The workbench's listener for a process, or one that does nothing if there is no workbench. */
  static WorkbenchRunListener of(IProcess process) throws CoreException {
    var request =
        new Status(
            IStatus.INFO, WorkbenchRunListener.class, STATUS_CODE, "A task is starting", null);
    IStatusHandler handler = DebugPlugin.getDefault().getStatusHandler(request);
    return handler == null
        ? new WorkbenchRunListener() {}
        : (WorkbenchRunListener) handler.handleStatus(request, process);
  }
}
