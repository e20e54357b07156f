package dev.armature.ui.jog;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.check.TaskReport;
import dev.armature.ui.app.CheckBoxes;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.device.Link;
import dev.armature.ui.device.LinkButtons;
import dev.armature.ui.view.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.jspecify.annotations.Nullable;

/** Jogs the arm on the {@link Stage}, or the real one that it mirrors, and teaches where it is. */
public final class JogView extends ViewPart {
  public static final String ID = "dev.armature.ui.jog.view";

  /** In millimetres and in degrees. */
  private static final List<String> STEPS = List.of("0.1", "1", "5", "10");

  private final Runnable follow = this::refresh;
  private ScrolledComposite scroller;
  private Composite content;
  private Combo frame;
  private Combo step;
  private Button asJoints;
  private JointPanel joints;
  private ToolPanel tool;
  private CLabel status;
  private RealArm real;
  private @Nullable Jogger jogger;

  /** What came of the last request. It stands until the arm moves. */
  private String outcome = "";

  private boolean refused;
  private @Nullable JointVector shown;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    real = new RealArm(parent, follow, this::disconnected);
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL | SWT.H_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(scroller);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    content = new Composite(scroller, SWT.NONE);
    scroller.setContent(content);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 2).spacing(14, 2).applyTo(content);
    createBar();
    joints = new JointPanel(content, this::attempt, this::setJoint);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(joints.panel);
    tool = new ToolPanel(content, this::attempt, this::jog, real::isMoving);
    GridDataFactory.swtDefaults().align(SWT.END, SWT.TOP).applyTo(tool.panel);
    status = new CLabel(parent, SWT.NONE);
    GridDataFactory.fillDefaults().applyTo(status);
    Stage.get().addListener(follow);
    refresh();
  }

  private void createBar() {
    var bar = new Composite(content, SWT.NONE);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(bar);
    GridLayoutFactory.fillDefaults().numColumns(5).spacing(4, 0).applyTo(bar);
    LinkButtons.push(
        bar,
        "Teach",
        "Declare this pose, and move to it after the line at the caret",
        () ->
            attempt(
                () ->
                    apply(
                        teacher()
                            .teach(
                                Stage.get().task().map(TaskReport::name),
                                asJoints.getSelection()))));
    LinkButtons.push(
        bar,
        "Touch Up",
        "Replace the pose at the caret with this one",
        () -> attempt(() -> apply(teacher().touchUp())));
    asJoints = CheckBoxes.create(bar, "As joints");
    asJoints.setToolTipText("Teach joint values in place of a pose");
    GridDataFactory.swtDefaults()
        .align(SWT.BEGINNING, SWT.CENTER)
        .grab(true, false)
        .applyTo(asJoints);
    frame =
        combo(
            bar,
            List.of("Base", "Tool"),
            0,
            "The frame along whose axes the buttons move the tool");
    step = combo(bar, STEPS, 2, "The size of a step, in millimetres or degrees");
  }

  private static Combo combo(Composite bar, List<String> items, int chosen, String tip) {
    var combo = new Combo(bar, SWT.READ_ONLY);
    combo.setItems(items.toArray(String[]::new));
    combo.select(chosen);
    combo.setToolTipText(tip);
    return combo;
  }

  private void disconnected(Link.Status last) {
    outcome = last.message();
    refused = last.trouble();
  }

  private void attempt(Controls.Request request) {
    outcome = "";
    refused = false;
    try {
      request.run();
    } catch (Refused e) {
      outcome = e.getMessage();
      refused = true;
    }
    refresh();
  }

  private void jog(Coordinate coordinate, int sign) throws Refused {
    double amount = sign * Figures.read(step.getText(), coordinate.kind());
    Posture now = posture();
    goTo(now.jogger().step(now.joints(), coordinate, amount, frame.getSelectionIndex() == 1));
  }

  private void setJoint(int index, double value) throws Refused {
    goTo(posture().joints().with(index, value));
  }

  private void goTo(JointVector target) throws Refused {
    if (real.isInUse()) {
      real.moveTo(target);
    } else {
      Stage.get().pose(target);
    }
  }

  private Posture posture() throws Refused {
    Chain chain =
        Stage.get().chain().orElseThrow(() -> new Refused("Open a program that has an arm."));
    return new Posture(joggerFor(chain), real.target().or(Stage.get()::joints).orElseThrow());
  }

  private Jogger joggerFor(Chain chain) {
    Jogger known = jogger;
    if (known == null || known.chain() != chain) {
      known = new Jogger(chain);
      jogger = known;
    }
    return known;
  }

  private Teacher teacher() throws Refused {
    if (real.isMoving()) {
      throw new Refused("The arm is still moving. Wait until it stands.");
    }
    int caret = ((ITextSelection) editor().getSelectionProvider().getSelection()).getOffset();
    return new Teacher(
        Stage.get().file().orElseThrow(), CheckService.get()::unsaved, caret, posture());
  }

  private static ITextEditor editor() throws Refused {
    return Stage.get().editor().orElseThrow(() -> new Refused("Open the program to teach into."));
  }

  /** Makes the change as one step of the editor's undo. */
  private void apply(Teacher.Lesson lesson) throws Refused {
    ITextEditor editor = editor();
    if (editor instanceof ITextEditorExtension2 guard && !guard.validateEditorInputState()) {
      throw new Refused("The program is read-only. Make it writable, or save a copy.");
    }
    JointVector taught = posture().joints();
    IRewriteTarget target = editor.getAdapter(IRewriteTarget.class);
    target.beginCompoundChange();
    try {
      lesson.edits().apply(target.getDocument());
    } catch (BadLocationException e) {
      throw new Refused("The program changed meanwhile. Try again.");
    } finally {
      target.endCompoundChange();
    }
    editor.selectAndReveal(lesson.focus().getExclusiveEnd(), 0);
    Stage.get().pose(taught);
    outcome = lesson.summary();
  }

  private void refresh() {
    real.refresh();
    Stage stage = Stage.get();
    Optional<Chain> chain = stage.chain();
    content.setVisible(chain.isPresent());
    content.setEnabled(stage.mode() != Stage.Mode.LIVE);
    if (chain.isEmpty()) {
      say("Open a program to jog its arm.", false);
      return;
    }
    JointVector q = stage.joints().orElseThrow();
    if (joints.show(chain.get().joints(), q, real.target().orElse(q))) {
      content.layout(true, true);
      scroller.setMinSize(content.computeSize(SWT.DEFAULT, SWT.DEFAULT));
    }
    tool.show(chain.get().forward(q));
    JointVector before = shown;
    if (before == null || before.size() != q.size() || before.distanceTo(q) > 0.01) {
      outcome = "";
      shown = q;
    }
    List<String> warnings = new ArrayList<>();
    stage
        .collision()
        .ifPresent(
            hit -> warnings.add("Collision of " + hit.first() + " with " + hit.second() + "."));
    warnings.addAll(joggerFor(chain.get()).warnings(q));
    if (real.isInUse() && real.status().trouble()) {
      warnings.add(0, real.status().message());
    }
    String remark =
        real.isInUse() && outcome.isEmpty() && warnings.isEmpty()
            ? real.status().message()
            : outcome;
    say(
        (remark + " " + String.join(" ", warnings)).strip(),
        !warnings.isEmpty() || refused && !outcome.isEmpty());
  }

  private void say(String message, boolean warning) {
    String text = LegacyActionTools.escapeMnemonics(message);
    status.setText(text);
    status.setToolTipText(text);
    status.setImage(
        warning
            ? PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJS_WARN_TSK)
            : null);
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> adapter) {
    return adapter == Control.class
        ? adapter.cast(scroller.getParent())
        : super.getAdapter(adapter);
  }

  @Override
  public void setFocus() {
    scroller.forceFocus();
  }

  @Override
  public void dispose() {
    Stage.get().removeListener(follow);
    super.dispose();
  }
}
