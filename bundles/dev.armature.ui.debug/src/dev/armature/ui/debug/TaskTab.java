package dev.armature.ui.debug;

import dev.armature.debug.TaskLaunchSettings;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.FilteredResourcesSelectionDialog;

/** Chooses the file and the task. */
final class TaskTab extends SettingsTab {
  private Text file;
  private Combo task;

  TaskTab() {
    super("Task", "task");
  }

  @Override
  void create(Composite area) {
    file = field(area, "&File:", parent -> new Text(parent, SWT.BORDER), 1);
    createPushButton(area, "&Browse...", null).addListener(SWT.Selection, event -> browse());
    task = field(area, "&Task:", parent -> new Combo(parent, SWT.DROP_DOWN), 2);
    note(area, "The task may be left empty if the file has only one.");
    file.addListener(
        SWT.Modify, event -> fillWhenRead(task, file.getText().strip(), LaunchChoices::tasks));
  }

  @Override
  void show(TaskLaunchSettings settings) {
    file.setText(settings.file());
    task.setText(settings.task());
  }

  @Override
  TaskLaunchSettings apply(TaskLaunchSettings settings) {
    return settings.withTask(file.getText().strip(), task.getText().strip());
  }

  private void browse() {
    var dialog =
        new FilteredResourcesSelectionDialog(
            getShell(), false, ResourcesPlugin.getWorkspace().getRoot(), IResource.FILE);
    dialog.setTitle("Choose a Program");
    dialog.setInitialPattern("*.arm");
    if (dialog.open() == Window.OK && dialog.getFirstResult() instanceof IResource chosen) {
      file.setText(chosen.getFullPath().toPortableString());
    }
  }
}
