package dev.armature.ui.tests.device;

import dev.armature.base.DisplayFormat;
import dev.armature.debug.TaskLaunchSettings.LaunchTarget;
import dev.armature.runtime.control.RunControls;
import dev.armature.ui.jog.JogView;
import dev.armature.ui.stop.DeviceArbiter;
import dev.armature.ui.stop.DeviceArbiter.ActivityState;
import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.Widgets;
import dev.armature.ui.tests.debug.Launches;
import dev.armature.ui.view.SceneViewModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Provides a device in memory. Each test finds its motors off, and leaves it disconnected. */
final class DeviceFixture implements BeforeEachCallback, AfterEachCallback {
  static final String PROGRAM =
      """
      arm Little {
        dh standard {
          joint pan(d: 150 mm, alpha: 90 deg, range: -170 deg .. 170 deg)
          joint lift(a: 200 mm, range: -90 deg .. 90 deg)
        }
        limits(speed: 4 rad/s, accel: 40 rad/s2)
      }

      cell Top {
        box wall(at: pose(y: -170 mm, z: 150 mm), size: [100 mm, 20 mm, 100 mm])
      }

      device Desk(arm: Little, driver: "workbench", port: "one", rate: 100 Hz) {
        servo pan(id: 1, zero: 180 deg) // the base
        servo lift(id: 2, zero: 180 deg, direction: -1)
      }

      task Turn(arm: Little, cell: Top) {
        move joints(pan: 160 deg) with time: 200 s
      }
      """;

  @Override
  public void beforeEach(ExtensionContext context) {
    MemoryDriver.reset();
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    RunControls.stopAll();
    Ide.await(List.of(), RunControls::inUse);
    Ide.await(ActivityState.NOT_CONNECTED, DeviceArbiter.get()::state);
    DeviceArbiter.get().setSpeed(100);
    Stream.of(Widgets.window().getShells())
        .filter(shell -> !shell.isDisposed() && !shell.getText().isEmpty() && shell.isVisible())
        .forEach(Shell::close);
  }

  /** Opens a program, and returns once the 3D view has it. */
  static ITextEditor open(IFile file) throws Exception {
    ITextEditor editor = Ide.open(file);
    Ide.await(Optional.of(file.getLocation().toPath()), SceneViewModel.get()::file);
    return editor;
  }

  /** A new one, with its first settings. */
  static Control jogView() throws Exception {
    Ide.page().hideView(Ide.page().findView(JogView.ID));
    return Ide.page().showView(JogView.ID).getAdapter(Control.class);
  }

  static void enable(Control in) throws Exception {
    Widgets.answer("Turn On the Motors?", "Turn Them On", () -> Widgets.press(in, "Enable…"));
    Ide.await(true, () -> MemoryDriver.torque);
    Ide.await(false, Widgets.button(in, "Enable…")::isEnabled);
  }

  static void awaitServo(int id, double degrees) throws Exception {
    Ide.await(
        DisplayFormat.fixed(degrees, 3), () -> DisplayFormat.fixed(MemoryDriver.ANGLES.get(id), 3));
  }

  static void awaitShown(int joint, double degrees) throws Exception {
    Ide.await(
        DisplayFormat.fixed(degrees, 3),
        () ->
            DisplayFormat.fixed(
                Math.toDegrees(SceneViewModel.get().joints().orElseThrow().get(joint)), 3));
  }

  /** Starts the task on the device, and agrees to that. */
  static IProcess launch(IFile file, int speed) throws Exception {
    var target = new LaunchTarget(true, "Desk", "", true, 50, speed);
    return Launches.runOnDevice(Launches.configuration(file, target), "Move the Arm");
  }
}
