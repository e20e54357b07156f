package dev.armature.ui.tests.forms;

import static dev.armature.ui.tests.Ide.await;
import static dev.armature.ui.tests.Widgets.cell;
import static dev.armature.ui.tests.Widgets.enter;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.ModelFiles;
import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.Widgets;
import dev.armature.ui.view.ArmCanvas;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.forms.widgets.Form;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ArmFormTest {
  private static final String FORM = "dev.armature.ui.forms.editor";

  @RegisterExtension final Ide ide = new Ide();

  private static Form form() {
    return Ide.widgets(Ide.page().getWorkbenchWindow().getShell(), Form.class).stream()
        .filter(form -> !Ide.widgets(form, ArmCanvas.class).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  private static Table joints() {
    return Ide.widgets(form(), Table.class).get(0);
  }

  private static Table page(CTabFolder tabs, int index) {
    tabs.setSelection(index);
    return Ide.widgets(tabs.getSelection().getControl(), Table.class).get(0);
  }

  private static String preview() {
    return Ide.widgets(form(), ArmCanvas.class).get(0).getMessage();
  }

  private static void run(String command) throws Exception {
    Ide.page()
        .getActiveEditor()
        .getSite()
        .getService(IHandlerService.class)
        .executeCommand(command, null);
  }

  private static String onDisk(IFile file) throws Exception {
    return Files.readString(file.getLocation().toPath());
  }

  @Test
  void aLinkLengthIsChangedFromTheTaskThatUsesTheArm() throws Exception {
    ITextEditor bells = Ide.open(ide.example("bells.arm"));
    bells.selectAndReveal(Ide.document(bells).get().indexOf("move blue"), 0);
    run("dev.armature.ui.forms.editArm");
    await(FORM, () -> Ide.page().getActiveEditor().getSite().getId());
    IEditorPart editor = Ide.page().getActiveEditor();
    IFile anno = ide.project().getFile("arms/anno.arm");
    String before = onDisk(anno);
    await("284 mm", () -> cell(joints(), 0, "d"));
    assertEquals("Tool at 228.9, 0, 454 mm", preview());

    enter(joints(), 2, "a", "250");
    await("Tool at 228.9, 0, 479 mm", ArmFormTest::preview);
    assertTrue(editor.isDirty());
    run(IWorkbenchCommandConstants.EDIT_UNDO);
    await("225 mm", () -> cell(joints(), 2, "a"));
    assertFalse(editor.isDirty());
    run(IWorkbenchCommandConstants.EDIT_REDO);
    await("250 mm", () -> cell(joints(), 2, "a"));

    enter(joints(), 0, "d", "300"); // saving does not overtake it
    Ide.page().saveEditor(editor, false);
    assertEquals(before.replace("225 mm", "250 mm").replace("284 mm", "300 mm"), onDisk(anno));

    Widgets.select(joints(), 0);
    Scale slider = Ide.widgets(form(), Scale.class).get(0);
    slider.setSelection(slider.getMaximum() * 3 / 4);
    Widgets.send(slider, SWT.Selection);
    await("Tool at 0, 228.9, 495 mm", ArmFormTest::preview);
  }

  @Test
  void theFormAndTheTextEditorShareOneBuffer() throws Exception {
    ide.example("bells.arm");
    IFile file = ide.project().getFile("arms/servo-arms.arm");
    ITextEditor text = Ide.open(file);
    String before = Ide.document(text).get();
    text.selectAndReveal(before.indexOf("fixed("), 0);
    run("dev.armature.ui.forms.editArm");
    await(FORM, () -> Ide.page().getActiveEditor().getSite().getId());
    await("FiveAxis", () -> form().getText());
    Widgets.choose(Ide.widgets(form(), Combo.class).get(0), "ThreeAxis");
    await(3, () -> joints().getItemCount());

    enter(joints(), 1, "a", "90 deg");
    await("Not changed", () -> form().getMessage());
    assertEquals("90 deg", cell(joints(), 1, "a"));
    assertNotNull(joints().getItem(1).getImage(Widgets.headings(joints()).indexOf("a")));
    assertEquals(before, Ide.document(text).get());

    Ide.retype(text, "a: 100 mm", "a: 100 s");
    await("1 error", () -> form().getMessage());
    assertEquals("100 s", cell(joints(), 1, "a"));
    enter(joints(), 1, "a", "100");
    await(before, () -> Ide.document(text).get());

    Widgets.select(joints(), 2);
    Widgets.press(form(), "Add Joint");
    await(3, () -> joints().getSelectionIndex());
    Widgets.press(form(), "Move Up");
    await("j4", () -> cell(joints(), 2, "Name"));
    assertEquals(2, joints().getSelectionIndex());
    Widgets.select(joints(), 0);
    Widgets.press(form(), "Remove");
    await("j2", () -> cell(joints(), 0, "Name"));
    assertTrue(text.isDirty());

    run(IWorkbenchCommandConstants.FILE_REVERT);
    await("j1", () -> cell(joints(), 0, "Name"));
    assertEquals(before, Ide.document(text).get());
    assertFalse(text.isDirty());
  }

  @Test
  void aDerivedArmGetsOverridesAndAToolWhileItsFileIsRenamed() throws Exception {
    ide.example("bells.arm");
    String head = "import \"arms/anno.arm\"\narm Slow(from: Anno)";
    IFile file = ide.write("slow.arm", head + "\n");
    IEditorPart editor = IDE.openEditor(Ide.page(), file, FORM);
    await("284 mm", () -> cell(joints(), 0, "d"));
    assertFalse(Widgets.button(form(), "Add Joint").isEnabled());
    CTabFolder tabs = Ide.widgets(form(), CTabFolder.class).get(0);

    Table limits = page(tabs, 1);
    assertEquals("1 rad/s", cell(limits, 2, "Speed"));
    enter(limits, 2, "Speed", "10");
    await("10 deg/s", () -> cell(limits, 2, "Speed"));
    IFile moved = ide.project().getFile("careful.arm");
    file.move(moved.getFullPath(), true, null);
    await("careful.arm", editor::getTitle);

    Table tool = page(tabs, 4);
    Widgets.press(form(), "Add Tool");
    await("SlowTool", () -> cell(tool, 0, "Name"));
    Ide.page().saveEditor(editor, false);
    assertEquals(
        head + " {\n  joint j2(speed: 10 deg/s)\n  tool SlowTool(at: pose(z: 50 mm))\n}\n",
        onDisk(moved));
  }

  @Test
  void aStoredModelOpensInTheFormAndFollowsItsFile() throws Exception {
    Path bells = ide.example("bells.arm").getLocation().toPath();
    ModelFiles.save(ProgramAnalysis.of(bells).model(), bells.resolveSibling("anno.xmi"));
    ide.project().refreshLocal(IResource.DEPTH_INFINITE, null);
    IFile file = ide.project().getFile("anno.xmi");
    IEditorPart editor = IDE.openEditor(Ide.page(), file);
    assertEquals(FORM, editor.getSite().getId());
    await("284 mm", () -> cell(joints(), 0, "Z"));
    assertEquals(
        List.of("", "Name", "Kind", "X", "Y", "Z", "Roll", "Pitch", "Yaw", "Axis"),
        Widgets.headings(joints()));

    enter(joints(), 0, "Z", "0.3 m");
    await("300 mm", () -> cell(joints(), 0, "Z"));
    run(IWorkbenchCommandConstants.EDIT_UNDO);
    await("284 mm", () -> cell(joints(), 0, "Z"));
    assertFalse(editor.isDirty());
    run(IWorkbenchCommandConstants.EDIT_REDO);
    assertTrue(editor.isDirty());

    IFile moved = ide.project().getFile("moved.xmi");
    file.move(moved.getFullPath(), true, null);
    await("moved.xmi", editor::getTitle);
    Ide.page().saveEditor(editor, false);
    assertFalse(editor.isDirty());
    assertEquals(
        0.3,
        ModelFiles.load(moved.getLocation().toPath())
            .getArms()
            .get(0)
            .getJoints()
            .get(0)
            .getOrigin()
            .getZ());
  }
}
