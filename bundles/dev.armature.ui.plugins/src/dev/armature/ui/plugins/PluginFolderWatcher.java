package dev.armature.ui.plugins;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.plugins.PluginHost;
import dev.armature.ui.common.UiThread;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/**
 * Loads what has come into the folder whenever the user returns to the workbench, and opens the
 * dialog once for each jar that does not load.
 */
public final class PluginFolderWatcher implements IStartup {
  private final Set<Diagnostic> reported = new HashSet<>();

  @Override
  public void earlyStartup() {
    PluginHost.current().ifPresent(this::watch);
  }

  private void watch(PluginHost host) {
    Job scanJob =
        Job.createSystem(
            "Looking for plug-ins",
            monitor -> {
              load(host);
              UiThread.asyncExec(() -> reportProblems(host));
            });
    UiThread.asyncExec(
        () -> Display.getCurrent().addFilter(SWT.Activate, event -> scanJob.schedule()));
    scanJob.schedule();
  }

  /** Also has the programs with diagnostics checked again, as they may have lacked a plug-in. */
  static void load(PluginHost host) throws CoreException {
    if (host.refresh()) {
      IMarker[] markers =
          ResourcesPlugin.getWorkspace()
              .getRoot()
              .findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE);
      for (IResource file : Stream.of(markers).map(IMarker::getResource).distinct().toList()) {
        file.touch(null);
      }
    }
  }

  private void reportProblems(PluginHost host) {
    List<Diagnostic> newProblems =
        host.plugins().stream()
            .flatMap(plugin -> plugin.problem().stream())
            .filter(
                problem ->
                    problem.code() != DiagnosticCode.PLUGIN_WAITING && !reported.contains(problem))
            .toList();
    reported.addAll(newProblems);
    newProblems.forEach(problem -> ILog.of(PluginFolderWatcher.class).warn(problem.message()));
    IWorkbenchWindow[] windows = PlatformUI.getWorkbench().getWorkbenchWindows();
    if (!newProblems.isEmpty() && windows.length > 0) {
      PluginsDialog.show(windows[0].getShell(), host);
    }
  }
}
