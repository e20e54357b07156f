package dev.armature.ui.launch;

import dev.armature.debug.TaskLaunch;
import dev.armature.runtime.run.RunOptions;
import java.util.Optional;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.dialogs.FilteredResourcesSelectionDialog;

/** Chooses the file, the task, the rate and the trace. */
final class TaskTab extends AbstractLaunchConfigurationTab {
  private Text file;
  private Combo task;
  private Spinner rate;
  private Text trace;

  @Override
  public String getName() {
    return "Task";
  }

  @Override
  public void createControl(Composite parent) {
    var area = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).applyTo(area);
    file = field(label(area, "&File:"), new Text(area, SWT.BORDER), 1);
    createPushButton(area, "&Browse...", null).addListener(SWT.Selection, event -> browse());
    task = field(label(area, "&Task:"), new Combo(area, SWT.DROP_DOWN), 2);
    rate = field(label(area, "Rate (&Hz):"), new Spinner(area, SWT.BORDER), 2);
    rate.setValues(0, (int) RunOptions.LOWEST_RATE, (int) RunOptions.HIGHEST_RATE, 0, 10, 50);
    trace = field(label(area, "Tr&ace file:"), new Text(area, SWT.BORDER), 2);
    trace.setMessage("None. Give a name such as trace.csv to write one beside the program.");
    file.addListener(SWT.Modify, event -> listTasks());
    setControl(area);
  }

  @Override
  public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {
    TaskLaunch.of(TaskShortcut.activeFile().orElse(""), "").write(configuration);
  }

  @Override
  public void initializeFrom(ILaunchConfiguration configuration) {
    try {
      TaskLaunch settings = TaskLaunch.read(configuration);
      file.setText(settings.file());
      task.setText(settings.task());
      rate.setSelection(settings.rate());
      trace.setText(settings.trace());
    } catch (CoreException e) {
      setErrorMessage(e.getStatus().getMessage());
    }
  }

  @Override
  public void performApply(ILaunchConfigurationWorkingCopy configuration) {
    settings().write(configuration);
  }

  @Override
  public boolean isValid(ILaunchConfiguration configuration) {
    Optional<String> problem = settings().problem();
    setErrorMessage(problem.orElse(null));
    return problem.isEmpty();
  }

  private TaskLaunch settings() {
    return new TaskLaunch(
        file.getText().strip(),
        task.getText().strip(),
        rate.getSelection(),
        trace.getText().strip());
  }

  private void listTasks() {
    String chosen = task.getText();
    task.setItems(TaskShortcut.tasksIn(file.getText().strip()).toArray(String[]::new));
    task.setText(chosen);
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

  private static Label label(Composite area, String text) {
    var label = new Label(area, SWT.NONE);
    label.setText(text);
    return label;
  }

  private <T extends Control> T field(Label label, T control, int columns) {
    GridDataFactory.swtDefaults().applyTo(label);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .span(columns, 1)
        .applyTo(control);
    control.addListener(SWT.Modify, event -> scheduleUpdateJob());
    return control;
  }
}
