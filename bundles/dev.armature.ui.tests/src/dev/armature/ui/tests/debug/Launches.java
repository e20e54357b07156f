package dev.armature.ui.tests.debug;

import dev.armature.debug.TaskLaunchSettings;
import dev.armature.debug.TaskLaunchSettings.LaunchTarget;
import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.Widgets;
import dev.armature.ui.view.SceneViewModel;
import dev.armature.ui.view.SceneViewModel.ViewMode;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.ui.console.TextConsole;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts tasks as a user does, and leaves no launch or configuration behind. */
public final class Launches implements AfterEachCallback {
  public static final ILaunchManager MANAGER = DebugPlugin.getDefault().getLaunchManager();

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    for (ILaunch launch : MANAGER.getLaunches()) {
      launch.terminate();
    }
    Ide.await(true, () -> Stream.of(MANAGER.getProcesses()).allMatch(IProcess::isTerminated));
    Ide.await(false, () -> SceneViewModel.get().mode() == ViewMode.LIVE);
    MANAGER.removeLaunches(MANAGER.getLaunches());
    for (ILaunchConfiguration configuration : MANAGER.getLaunchConfigurations()) {
      configuration.delete();
    }
    DebugPlugin.getDefault().getBreakpointManager().setEnabled(true);
  }

  public static ILaunchConfiguration configuration(IFile file, LaunchTarget target)
      throws Exception {
    ILaunchConfigurationWorkingCopy created =
        MANAGER.getLaunchConfigurationType(TaskLaunchSettings.TYPE).newInstance(null, "test");
    TaskLaunchSettings.of(file.getFullPath().toPortableString(), "")
        .withTarget(target)
        .write(created);
    return created.doSave();
  }

  /** The only one, once it has started. */
  public static IProcess process() throws Exception {
    Ide.await(1, () -> MANAGER.getProcesses().length);
    return MANAGER.getProcesses()[0];
  }

  public static int exitValue(IProcess process) throws Exception {
    Ide.await(true, process::isTerminated);
    return process.getExitValue();
  }

  /** The console's lines, once one of them contains some text. */
  public static List<String> console(IProcess process, String awaited) throws Exception {
    Callable<String> text =
        () ->
            DebugUITools.getConsole(process) instanceof TextConsole console
                ? console.getDocument().get()
                : "";
    Ide.await(awaited, () -> text.call().contains(awaited) ? awaited : text.call());
    return text.call().lines().toList();
  }

  /** Starts a run on a device, and presses a button of the question whether to move. */
  public static IProcess runOnDevice(ILaunchConfiguration configuration, String answer)
      throws Exception {
    var process = new AtomicReference<IProcess>();
    Widgets.answer(
        "Move the Arm?",
        answer,
        () -> process.set(configuration.launch("run", null).getProcesses()[0]));
    return process.get();
  }
}
