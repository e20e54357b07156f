package dev.armature.ui.tests.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.interpreter.check.TaskReport;
import dev.armature.ui.stop.DeviceArbiter;
import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.debug.Launches;
import dev.armature.ui.view.SceneViewModel;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class RealJogTest extends AtTheDesk {

  private IFile file;
  private ITextEditor editor;
  private Control view;

  private void connect(String program) throws Exception {
    file = ide.write("desk.arm", program);
    editor = Desk.open(file);
    view = Desk.jogView();
    Desk.press(view, "Connect");
    Desk.find(view, Button.class, "Enable…");
  }

  private void type(String joint, String value) throws Exception {
    Text field = Desk.find(view, Text.class, joint + ": type a value and press Enter");
    field.setText(value);
    Desk.send(field, SWT.DefaultSelection);
  }

  @Test
  void connectingOnlyMirrorsAndTeachWritesWhereTheHandPutTheArm() throws Exception {
    connect(Desk.PROGRAM);
    Desk.awaitText(Desk.window(), "Desk: connected");
    MemoryDriver.moveByHand(1, 200);
    MemoryDriver.moveByHand(2, 150);
    Desk.awaitShown(1, 30);
    editor.selectAndReveal(Desk.PROGRAM.indexOf("move joints"), 0);
    Ide.flush();
    Desk.awaitShown(0, 20);

    type("pan", "0");
    Desk.awaitText(view, "Enable the arm to jog it");
    Desk.answer("Turn On the Motors?", "Cancel", () -> Desk.press(view, "Enable…"));
    Desk.press(view, "As joints");
    Desk.press(view, "Teach");
    assertTrue(Ide.document(editor).get().contains("let p1 = joints(20 deg, 30 deg)"));
    Desk.press(view, "Disconnect");
    Ide.await(List.of("connect one", "close"), () -> MemoryDriver.CALLS);
  }

  @Test
  void theNewestTargetWinsAWallRefusesAndReleasingIsAskedFirst() throws Exception {
    connect(Desk.PROGRAM);
    Desk.enable(view);
    Desk.awaitText(Desk.window(), "Desk: may move");
    type("pan", "-120");
    Desk.awaitText(view, "would hit");
    assertEquals(180, MemoryDriver.ANGLES.get(1), 1e-9);

    DeviceArbiter.get().setSpeed(10);
    type("pan", "160");
    Ide.await(true, () -> MemoryDriver.ANGLES.get(1) > 180.1);
    type("pan", "-3");
    DeviceArbiter.get().setSpeed(100);
    type("lift", "4");
    Desk.awaitServo(1, 177);
    Desk.awaitServo(2, 176);
    Desk.press(view, "Close");
    Ide.await(true, () -> MemoryDriver.CALLS.contains("grip"));

    String question =
        Desk.answer(
            "Release the Torque?", "Release the Torque", () -> Desk.press(view, "Release Torque…"));
    assertTrue(question.contains("The arm will fall"), question);
    Desk.awaitText(view, "The motors are off.");
    assertEquals(
        List.of("connect one", "enable", "grip", "rest", "close", "connect one", "release"),
        MemoryDriver.CALLS);
    Desk.awaitText(Desk.window(), "Desk: connected");
  }

  @Test
  void aTaskTakesTheDeviceFromJoggingAndDoesNotGiveItBack() throws Exception {
    connect(Desk.PROGRAM);
    Desk.enable(view);
    IProcess process = Desk.launch(file, 100);
    Launches.console(process, "Running desk.arm on Desk.");
    assertEquals(
        List.of("connect one", "enable", "rest", "close", "connect one", "enable"),
        MemoryDriver.CALLS);
    Desk.press(view, "Connect");
    Desk.awaitText(Desk.shell("Device Fault"), "A task is running on Desk.");
    assertFalse(process.isTerminated());
  }

  @Test
  void aFaultWhileJoggingHoldsTheArmAndIsShown() throws Exception {
    connect(Desk.PROGRAM);
    Desk.enable(view);
    MemoryDriver.fault = "lift (servo 2) is too hot.";
    Desk.awaitText(Desk.shell("Device Fault"), "lift (servo 2) is too hot.");
    assertEquals(List.of("connect one", "enable", "hold", "close"), MemoryDriver.CALLS);
    Desk.awaitText(Desk.window(), "Not connected");
  }

  @Test
  void anotherCalibrationEndsTheConnectionAndATaughtPoseDoesNot() throws Exception {
    connect(Desk.PROGRAM);
    TaskReport before = SceneViewModel.get().task().orElseThrow();
    Desk.press(view, "Teach");
    Ide.await(true, () -> SceneViewModel.get().task().orElseThrow() != before);
    Desk.enable(view);
    Ide.retype(editor, "id: 1, zero: 180", "id: 1, zero: 170");
    Desk.awaitText(view, "Disconnected. The motors hold the arm.");
  }
}
