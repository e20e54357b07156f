package dev.armature.ui.tests.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.debug.TaskLaunchSettings.LaunchTarget;
import dev.armature.interpreter.NudgeSession;
import dev.armature.runtime.control.RunControls;
import dev.armature.ui.jog.JogView;
import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.Widgets;
import dev.armature.ui.tests.debug.Launches;
import dev.armature.ui.view.SceneViewModel;
import dev.armature.ui.view.SceneViewModel.ViewMode;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NudgePanelTest extends DeviceTestBase {
  private static final LaunchTarget QUICK = new LaunchTarget(false, "", "", false, 50, 100);

  private static final String PAIR =
      """
      import "arms/anno.arm"
      arm Left(from: Anno)
      arm Right(from: Anno)
      task Pair(arm: [Left, Right], at: [pose(), pose(y: 900 mm, yaw: 90 deg)]) {
        on Right {
          let before = here()
          nudge "Line up A&B." with within: 3 mm
          print "moved", round((here().x - before.x) / 1 mm), round((here().y - before.y) / 1 mm), round((here().z - before.z) / 1 mm)
        }
      }
      """;

  private static final String DEVICE_PROGRAM =
      DeviceFixture.PROGRAM.replace("move joints(pan: 160 deg) with time: 200 s", "nudge \"Aim.\"");

  private ITextEditor editor;

  private IProcess simulate(String program) throws Exception {
    ide.example("bells.arm");
    IFile file = ide.write("pair.arm", program);
    editor = DeviceFixture.open(file);
    Ide.page().hideView(Ide.page().findView(JogView.ID));
    return Launches.configuration(file, QUICK).launch("run", null).getProcesses()[0];
  }

  private static Control view() throws Exception {
    Ide.await(true, () -> SceneViewModel.get().nudge().isPresent());
    return Ide.page().findView(JogView.ID).getAdapter(Control.class);
  }

  private static void type(Control into, char key) {
    send(into, key, SWT.KeyDown, SWT.KeyUp);
  }

  private static void send(Control into, char key, int... types) {
    for (int type : types) {
      var event = new Event();
      event.character = key;
      event.keyCode = key;
      into.notifyListeners(type, event);
    }
  }

  @Test
  void buttonsAndKeysMoveTheArmThatWaitsAndTypingInTheEditorDoesNot() throws Exception {
    IProcess process = simulate(PAIR);
    Control view = view();
    Widgets.awaitText(view, "Line up A&&B.");
    assertSame(editor, Ide.page().getActivePart());
    assertEquals(1, SceneViewModel.get().armIndex());
    assertFalse(Widgets.button(view, "Teach").isEnabled());

    type(editor.getAdapter(Control.class), 'a');
    Widgets.press(view, "+z");
    Widgets.awaitText(view, "The tool is 1 mm and 0 deg from where it paused.");
    Button focus = Widgets.find(view, Button.class, "Continue");
    "www".chars().forEach(key -> type(focus, (char) key));
    Widgets.awaitText(view, "The tool would be 3.16 mm");
    type(focus, SWT.CR);
    Launches.console(process, "moved 2 0 1");
    assertEquals(0, Launches.exitValue(process));
  }

  @Test
  void eachNudgeTurnsToItsArmAndNeedsAnEnterOfItsOwn() throws Exception {
    IProcess process =
        simulate(
            PAIR.substring(0, PAIR.indexOf("  on Right"))
                + "on Right { nudge \"First\" }\nnudge \"Second\"\n}\n");
    Control view = view();
    Widgets.awaitText(view, "First");
    assertEquals(1, SceneViewModel.get().armIndex());
    Button focus = Widgets.find(view, Button.class, "Continue");
    send(focus, SWT.CR, SWT.KeyDown);
    Widgets.awaitText(view, "Second");
    send(focus, SWT.CR, SWT.KeyDown, SWT.KeyUp); // the key was held, and repeats
    assertEquals(Optional.of("Second"), SceneViewModel.get().nudge().map(NudgeSession::message));
    assertEquals(0, SceneViewModel.get().armIndex());
    Widgets.press(view, "Continue");
    assertEquals(0, Launches.exitValue(process));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDeviceIsNudgedUntilItIsStoppedOrTerminated(boolean stop) throws Exception {
    IFile file = ide.write("desk.arm", DEVICE_PROGRAM);
    DeviceFixture.open(file);
    IProcess process = DeviceFixture.launch(file, 100);
    Control view = view();
    Widgets.typeJoint(view, "pan", "2");
    DeviceFixture.awaitServo(1, 182);
    if (stop) {
      RunControls.stopAll();
    } else {
      process.terminate();
    }
    Launches.exitValue(process);
    Ide.await(ViewMode.JOGGED, SceneViewModel.get()::mode);
    assertEquals(Optional.empty(), SceneViewModel.get().nudge());
    assertFalse(Widgets.button(view, "Continue").isVisible());
    assertTrue(MemoryDriver.CALLS.contains("hold"), MemoryDriver.CALLS::toString);
  }
}
