package dev.armature.ui.tests.device;

import dev.armature.base.DisplayFormat;
import dev.armature.debug.TaskLaunchSettings;
import dev.armature.runtime.control.RunControls;
import dev.armature.ui.jog.JogView;
import dev.armature.ui.stop.DeviceArbiter;
import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.debug.Launches;
import dev.armature.ui.view.SceneViewModel;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A user at a desk with an arm on it. Each test finds the arm limp and leaves it disconnected. */
final class Desk implements BeforeEachCallback, AfterEachCallback {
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

  /** Something that the user does. */
  interface Act {
    void run() throws Exception;
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    MemoryDriver.reset();
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    RunControls.stopAll();
    Ide.await(List.of(), RunControls::inUse);
    Ide.await(DeviceArbiter.ActivityState.NOT_CONNECTED, DeviceArbiter.get()::state);
    DeviceArbiter.get().setSpeed(100);
    Stream.of(window().getShells())
        .filter(shell -> !shell.isDisposed() && !shell.getText().isEmpty() && shell.isVisible())
        .forEach(Shell::close);
  }

  /** Opens a program, and returns once it is on the stage. */
  static ITextEditor open(IFile file) throws Exception {
    ITextEditor editor = Ide.open(file);
    Ide.await(Optional.of(file.getLocation().toPath()), SceneViewModel.get()::file);
    return editor;
  }

  static Shell window() {
    return Ide.page().getWorkbenchWindow().getShell();
  }

  /** A new one, with its first settings. */
  static Control jogView() throws Exception {
    Ide.page().hideView(Ide.page().findView(JogView.ID));
    return Ide.page().showView(JogView.ID).getAdapter(Control.class);
  }

  /** The control on show that has a text or a tip, once there is one and it is enabled. */
  static <T extends Control> T find(Control in, Class<T> type, String name) throws Exception {
    Callable<Optional<T>> found =
        () ->
            Ide.widgets(in, type).stream()
                .filter(c -> c.isVisible() && c.isEnabled())
                .filter(
                    c ->
                        name.equals(c.getToolTipText())
                            || c instanceof Button b && b.getText().replace("&", "").equals(name))
                .findFirst();
    Ide.await(name, () -> found.call().isPresent() ? name : "missing");
    return found.call().orElseThrow();
  }

  static void press(Control in, String name) throws Exception {
    Button button = find(in, Button.class, name);
    if ((button.getStyle() & SWT.CHECK) != 0) {
      button.setSelection(!button.getSelection());
    }
    send(button, SWT.Selection);
  }

  static void send(Widget widget, int type) {
    widget.notifyListeners(type, new Event());
  }

  /** Returns what the dialog said. */
  static String answer(String title, String button, Act opener) throws Exception {
    var said = new AtomicReference<String>();
    Launches.inDialog(
        title,
        dialog -> {
          said.set(text(dialog));
          Launches.press(dialog, button);
        });
    opener.run();
    Ide.await(true, () -> said.get() != null);
    return said.get();
  }

  static void enable(Control in) throws Exception {
    answer("Turn On the Motors?", "Turn Them On", () -> press(in, "Enable…"));
    Ide.await(true, () -> MemoryDriver.torque);
    Ide.await(false, Launches.button(in, "Enable…")::isEnabled);
  }

  static Shell shell(String title) throws Exception {
    Callable<Optional<Shell>> found =
        () ->
            Stream.of(Display.getCurrent().getShells())
                .filter(s -> s.isVisible() && s.getText().equals(title))
                .findFirst();
    Ide.await(title, () -> found.call().isPresent() ? title : "not open");
    return found.call().orElseThrow();
  }

  /** All that the labels on show say. */
  static String text(Control in) {
    return Ide.widgets(in, Control.class).stream()
        .filter(Control::isVisible)
        .map(
            c ->
                c instanceof Label label
                    ? label.getText()
                    : c instanceof CLabel label ? label.getText() : null)
        .filter(Objects::nonNull)
        .collect(Collectors.joining("|"));
  }

  static void awaitText(Control in, String part) throws Exception {
    Ide.await(part, () -> text(in).contains(part) ? part : text(in));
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
    var target = new TaskLaunchSettings.LaunchTarget(true, "Desk", "", true, 50, speed);
    var process = new AtomicReference<IProcess>();
    answer(
        "Move the Arm?",
        "Move the Arm",
        () ->
            process.set(
                Launches.configuration(file, target).launch("run", null).getProcesses()[0]));
    return process.get();
  }
}
