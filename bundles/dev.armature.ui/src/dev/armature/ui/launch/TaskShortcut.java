package dev.armature.ui.launch;

import dev.armature.debug.TaskLaunch;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Task;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchShortcut;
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

/**
 * Run As, Armature task: finds or makes the launch configuration of a file's task, and starts it.
 */
public final class TaskShortcut implements ILaunchShortcut {
  @Override
  public void launch(ISelection selection, String mode) {
    if (selection instanceof IStructuredSelection chosen && !chosen.isEmpty()) {
      fileOf(chosen.getFirstElement()).ifPresent(file -> launch(file, mode));
    }
  }

  @Override
  public void launch(IEditorPart editor, String mode) {
    editor.getSite().getPage().saveEditor(editor, false); // its tasks are read from the disk
    fileOf(editor.getEditorInput()).ifPresent(file -> launch(file, mode));
  }

  /** The program in the active editor, as a launch configuration names it. */
  static Optional<String> activeFile() {
    return Optional.ofNullable(PlatformUI.getWorkbench().getActiveWorkbenchWindow())
        .map(IWorkbenchWindow::getActivePage)
        .map(IWorkbenchPage::getActiveEditor)
        .flatMap(editor -> fileOf(editor.getEditorInput()))
        .filter(file -> file.endsWith(".arm"));
  }

  static List<String> tasksIn(String file) {
    TaskLaunch settings = TaskLaunch.of(file, "");
    return settings.problem().isPresent()
        ? List.of()
        : Analysis.of(settings.path()).tasks().stream()
            .map(Task::getName)
            .filter(Objects::nonNull)
            .toList();
  }

  private static Optional<String> fileOf(Object element) {
    IFile file = Adapters.adapt(element, IFile.class);
    if (file != null) {
      return Optional.of(file.getFullPath().toPortableString());
    }
    return element instanceof IURIEditorInput outside
        ? Optional.of(Path.of(outside.getURI()).toString())
        : Optional.empty();
  }

  private static void launch(String file, String mode) {
    try {
      Optional<String> task = choose(tasksIn(file));
      if (task.isPresent()) {
        DebugUITools.launch(configuration(file, task.get()), mode);
      }
    } catch (CoreException e) {
      StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW);
    }
  }

  /** With one task or none, no name is stored: the run finds the task, or says what is wrong. */
  private static Optional<String> choose(List<String> tasks) {
    if (tasks.size() <= 1) {
      return Optional.of("");
    }
    var dialog =
        new ElementListSelectionDialog(
            PlatformUI.getWorkbench().getModalDialogShellProvider().getShell(),
            new LabelProvider());
    dialog.setTitle("Run Task");
    dialog.setMessage("This file has several tasks. Choose one:");
    dialog.setElements(tasks.toArray());
    return dialog.open() == Window.OK
        ? Optional.of((String) dialog.getFirstResult())
        : Optional.empty();
  }

  private static ILaunchConfiguration configuration(String file, String task) throws CoreException {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    var type = manager.getLaunchConfigurationType(TaskLaunch.TYPE);
    for (ILaunchConfiguration existing : manager.getLaunchConfigurations(type)) {
      TaskLaunch settings = TaskLaunch.read(existing);
      if (settings.file().equals(file) && settings.task().equals(task)) {
        return existing;
      }
    }
    String name =
        task.isEmpty() ? Path.of(file).getFileName().toString().replaceFirst("\\.arm$", "") : task;
    var created = type.newInstance(null, manager.generateLaunchConfigurationName(name));
    TaskLaunch.of(file, task).write(created);
    return created.doSave();
  }
}
