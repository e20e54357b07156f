package dev.armature.ui.debug;

import dev.armature.debug.TaskLaunchSettings;
import dev.armature.debug.TaskLaunchSettings.LaunchTarget;
import dev.armature.interpreter.run.RunOptions;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Spinner;

/** Chooses the simulation or a device, and the speed override. */
final class TargetTab extends SettingsTab {
  private Button realTime;
  private Button fast;
  private Button onDevice;
  private Spinner rate;
  private DeviceRows devices;
  private Scale slider;
  private Spinner speed;

  TargetTab() {
    super("Target and Speed", "target");
  }

  @Override
  void create(Composite area) {
    realTime = radioButton(area, "&Simulation, in real time");
    fast = radioButton(area, "Simulation, as &fast as possible");
    rate = field(area, "Rate (&Hz):", parent -> new Spinner(parent, SWT.BORDER), 2);
    rate.setValues(0, (int) RunOptions.MIN_RATE, (int) RunOptions.MAX_RATE, 0, 10, 50);
    GridDataFactory.swtDefaults().span(2, 1).applyTo(rate);
    separator(area);
    onDevice = radioButton(area, "A de&vice that the program declares");
    devices = new DeviceRows(area, this::changed);
    separator(area);
    slider = field(area, "Speed &override (%):", parent -> new Scale(parent, SWT.HORIZONTAL), 1);
    slider.setMinimum(1);
    slider.setMaximum(100);
    speed = new Spinner(area, SWT.BORDER);
    speed.setValues(100, 1, 100, 0, 1, 10);
    slider.addListener(SWT.Selection, event -> speed.setSelection(slider.getSelection()));
    slider.addListener(SWT.Selection, event -> changed());
    speed.addListener(SWT.Modify, event -> slider.setSelection(speed.getSelection()));
    speed.addListener(SWT.Modify, event -> changed());
    note(
        area,
        "The arm follows the same path at any speed. Waits are slowed too. The run starts at this"
            + " speed or at that beside the stop button, whichever is lower.");
  }

  @Override
  void show(TaskLaunchSettings settings) {
    LaunchTarget target = settings.target();
    realTime.setSelection(!target.onDevice() && target.realTime());
    fast.setSelection(!target.onDevice() && !target.realTime());
    onDevice.setSelection(target.onDevice());
    rate.setSelection(target.rate());
    devices.show(target.device(), target.port());
    speed.setSelection(target.speed());
    slider.setSelection(target.speed());
    read(settings.file(), choices -> devices.setChoices(choices, settings.task()));
    updateEnablement();
  }

  @Override
  TaskLaunchSettings apply(TaskLaunchSettings settings) {
    var target =
        new LaunchTarget(
            onDevice.getSelection(),
            devices.devices(),
            devices.ports(),
            !fast.getSelection(),
            rate.getSelection(),
            speed.getSelection());
    return settings.withTarget(target);
  }

  private Button radioButton(Composite area, String text) {
    var button = new Button(area, SWT.RADIO);
    button.setText(text);
    GridDataFactory.swtDefaults().span(3, 1).applyTo(button);
    button.addListener(
        SWT.Selection,
        event -> {
          updateEnablement();
          changed();
        });
    return button;
  }

  private static void separator(Composite area) {
    var line = new Label(area, SWT.SEPARATOR | SWT.HORIZONTAL);
    GridDataFactory.fillDefaults().span(3, 1).applyTo(line);
  }

  private void updateEnablement() {
    rate.setEnabled(!onDevice.getSelection());
    devices.setEnabled(onDevice.getSelection());
  }
}
