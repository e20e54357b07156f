package dev.armature.ui.debug;

import dev.armature.debug.TaskLaunchSettings;
import dev.armature.ui.common.LatestResultJob;
import dev.armature.ui.common.TextEditors;
import dev.armature.ui.common.WorkbenchWindows;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.debug.ui.ILaunchShortcut2;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.eclipse.ui.statushandlers.StatusManager;
import org.jspecify.annotations.Nullable;

/**
 * Run As and Debug As, and the tool bar's buttons: finds or makes the launch configuration of a
 * file's task, and starts it. With no file selected, as in the 3D view, it is the active editor's.
 */
public final class TaskShortcut implements ILaunchShortcut2 {
  @Override
  public void launch(ISelection selection, String mode) {
    Optional.ofNullable(
            selection instanceof IStructuredSelection list ? list.getFirstElement() : null)
        .flatMap(TaskShortcut::fileOf)
        .or(TaskShortcut::activeFile)
        .ifPresent(file -> launch(file, mode));
  }

  @Override
  public void launch(IEditorPart editor, String mode) {
    fileOf(editor.getEditorInput()).ifPresent(file -> launch(file, mode));
  }

  // Null leaves these four to Eclipse, which offers only an ILaunchShortcut2 an empty selection.

  @Override
  public ILaunchConfiguration @Nullable [] getLaunchConfigurations(ISelection selection) {
    return null;
  }

  @Override
  public ILaunchConfiguration @Nullable [] getLaunchConfigurations(IEditorPart editor) {
    return null;
  }

  @Override
  public @Nullable IResource getLaunchableResource(ISelection selection) {
    return null;
  }

  @Override
  public @Nullable IResource getLaunchableResource(IEditorPart editor) {
    return null;
  }

  /** The program in the active editor, as a launch configuration names it. */
  static Optional<String> activeFile() {
    return Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
        .map(IWorkbenchWindow::getActivePage)
        .map(IWorkbenchPage::getActiveEditor)
        .flatMap(editor -> fileOf(editor.getEditorInput()));
  }

  private static Optional<String> fileOf(Object element) {
    return Optional.ofNullable(Adapters.adapt(element, IFile.class))
        .map(file -> file.getFullPath().toPortableString())
        .or(
            () ->
                element instanceof IURIEditorInput outside
                    ? Optional.of(Path.of(outside.getURI()).toString())
                    : Optional.empty())
        .filter(TextEditors::isProgram);
  }

  private static void launch(String file, String mode) {
    new LatestResultJob(WorkbenchWindows.current().getShell())
        .start(
            cancelled -> LaunchChoices.of(file),
            choices -> {
              try {
                Optional<String> task = choose(choices.tasks());
                if (task.isPresent()) {
                  DebugUITools.launch(configuration(file, task.get(), choices.tasks()), mode);
                }
              } catch (CoreException e) {
                StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW);
              }
            });
  }

  /** With one task or none, no name is stored: the run finds the task, or says what is wrong. */
  private static Optional<String> choose(List<String> tasks) {
    if (tasks.size() <= 1) {
      return Optional.of("");
    }
    var dialog =
        new ElementListSelectionDialog(WorkbenchWindows.dialogParent(), new LabelProvider());
    dialog.setTitle("Choose a Task");
    dialog.setMessage("This file has several tasks. Choose one:");
    dialog.setElements(tasks.toArray());
    dialog.setHelpAvailable(false);
    return dialog.open() == Window.OK
        ? Optional.of((String) dialog.getFirstResult())
        : Optional.empty();
  }

  /** Of several configurations of the task, the one that was launched last is preferred. */
  private static ILaunchConfiguration configuration(String file, String task, List<String> tasks)
      throws CoreException {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    var type = manager.getLaunchConfigurationType(TaskLaunchSettings.TYPE);
    List<ILaunchConfiguration> known =
        new ArrayList<>(List.of(manager.getLaunchConfigurations(type)));
    ILaunchConfiguration last = DebugUITools.getLastLaunch(IDebugUIConstants.ID_RUN_LAUNCH_GROUP);
    if (known.contains(last)) {
      known.add(0, last);
    }
    for (ILaunchConfiguration existing : known) {
      TaskLaunchSettings settings = TaskLaunchSettings.read(existing);
      boolean same = settings.task().equals(task) || tasks.equals(List.of(settings.task()));
      if (same && settings.file().equals(file)) {
        return existing;
      }
    }
    String name =
        task.isEmpty()
            ? Path.of(file).getFileName().toString().replaceFirst("(?i)\\.arm$", "")
            : task;
    var created = type.newInstance(null, manager.generateLaunchConfigurationName(name));
    TaskLaunchSettings.of(file, task).write(created);
    return created.doSave();
  }
}
