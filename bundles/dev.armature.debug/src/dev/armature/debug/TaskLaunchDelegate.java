package dev.armature.debug;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.LaunchConfigurationDelegate;

/**
 * Starts a task inside the workbench's own process, where it begins at once. One task runs at a
 * time: the next launch ends a simulation, and is refused while a task runs on a device.
 */
public final class TaskLaunchDelegate extends LaunchConfigurationDelegate {
  @Override
  public void launch(
      ILaunchConfiguration configuration, String mode, ILaunch launch, IProgressMonitor monitor)
      throws CoreException {
    TaskLaunchSettings settings = TaskLaunchSettings.read(configuration);
    Optional<String> problem = settings.problem();
    if (problem.isPresent()) {
      throw new CoreException(Status.error(problem.get()));
    }
    synchronized (TaskLaunchDelegate.class) {
      List<TaskProcess> running =
          Stream.of(DebugPlugin.getDefault().getLaunchManager().getProcesses())
              .filter(process -> process instanceof TaskProcess && !process.isTerminated())
              .map(TaskProcess.class::cast)
              .toList();
      new TaskProcess(launch, settings).start(mode.equals(ILaunchManager.DEBUG_MODE), running);
    }
  }

  /** There is nothing to build: a run checks its task itself. */
  @Override
  public boolean buildForLaunch(
      ILaunchConfiguration configuration, String mode, IProgressMonitor monitor) {
    return false;
  }
}
