package dev.armature.ui.debug;

import dev.armature.debug.TaskLaunchSettings;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** Names the trace file. */
final class TraceTab extends SettingsTab {
  private Text trace;

  TraceTab() {
    super("Trace", "trace");
  }

  @Override
  void create(Composite area) {
    trace = field(area, "Trace &file:", parent -> new Text(parent, SWT.BORDER), 2);
    trace.setMessage("None");
    note(
        area,
        "A name such as trace.csv is written beside the program, and replaced by each run. It has a"
            + " row for each period: time, the joints, then the tool's x, y, z, roll, pitch and"
            + " yaw, in SI units.");
  }

  @Override
  void show(TaskLaunchSettings settings) {
    trace.setText(settings.trace());
  }

  @Override
  TaskLaunchSettings apply(TaskLaunchSettings settings) {
    return settings.withTrace(trace.getText().strip());
  }
}
