package dev.armature.ui.jog;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Rotation;
import dev.armature.lang.edit.Refusal;
import dev.armature.runtime.check.Recording;
import dev.armature.runtime.check.TaskReport;
import dev.armature.runtime.interpret.Pause;
import dev.armature.teach.Coordinate;
import dev.armature.teach.Jogger;
import dev.armature.teach.Posture;
import dev.armature.teach.Role;
import dev.armature.teach.Teacher;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.device.Link;
import dev.armature.ui.parts.TextEditors;
import dev.armature.ui.parts.Widgets;
import dev.armature.ui.view.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/**
 * Jogs an arm on the {@link Stage}, the real one that it mirrors, or one whose task waits in a
 * {@code nudge}; and teaches where it is.
 */
public final class JogView extends ViewPart {
  public static final String ID = "dev.armature.ui.jog.view";

  private final Runnable follow = this::refresh;
  private ScrolledComposite scroller;
  private Composite content;
  private Choices choices;
  private List<Button> teaching;
  private Button asJoints;
  private JointPanel joints;
  private ToolPanel tool;
  private CLabel status;
  private RealArm real;
  private NudgePanel nudge;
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
    tool =
        new ToolPanel(content, this::attempt, this::jog, () -> real.isMoving() || nudge.isBusy());
    GridDataFactory.swtDefaults().align(SWT.END, SWT.TOP).applyTo(tool.panel);
    status = new CLabel(parent, SWT.NONE);
    GridDataFactory.fillDefaults().applyTo(status);
    nudge = new NudgePanel(parent);
    Stage.get().addListener(follow);
    refresh();
  }

  private void createBar() {
    var bar = new Composite(content, SWT.NONE);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(bar);
    GridLayoutFactory.fillDefaults().numColumns(6).spacing(4, 0).applyTo(bar);
    Button teach =
        Widgets.push(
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
    Button touchUp =
        Widgets.push(
            bar,
            "Touch Up",
            "Replace the pose at the caret with this one",
            () -> attempt(() -> apply(teacher().touchUp())));
    asJoints = Widgets.checkBox(bar, "As joints");
    asJoints.setToolTipText("Teach joint values in place of a pose");
    GridDataFactory.swtDefaults()
        .align(SWT.BEGINNING, SWT.CENTER)
        .grab(true, false)
        .applyTo(asJoints);
    teaching = List.of(teach, touchUp, asJoints);
    choices = new Choices(bar);
  }

  private void disconnected(Link.Status last) {
    outcome = last.message();
    refused = last.trouble();
  }

  private void attempt(Requests.Request request) {
    outcome = "";
    refused = false;
    try {
      request.run();
    } catch (Refusal e) {
      outcome = e.getMessage();
      refused = true;
    }
    nudge.refuse(outcome);
    refresh();
  }

  private void jog(Coordinate coordinate, int sign) throws Refusal {
    double amount = sign * choices.step(coordinate.kind());
    Posture now = posture();
    Rotation axes = choices.axes(Stage.get().world().orElseThrow(), now.joints());
    Optional<Pause> pause = Stage.get().pause();
    if (pause.isPresent()) {
      pause
          .get()
          .shift(
              coordinate.shift(amount, axes), coordinate.turn(amount, axes).rollPitchYaw(), false);
    } else {
      goTo(now.jogger().step(now.joints(), coordinate, amount, axes));
    }
  }

  private void setJoint(int index, double value) throws Refusal {
    goTo(posture().joints().with(index, value));
  }

  private void goTo(JointVector target) throws Refusal {
    Optional<Pause> pause = Stage.get().pause();
    if (pause.isPresent()) {
      pause.get().goTo(target);
    } else if (real.isInUse() && !real.isAside()) {
      real.moveTo(target);
    } else {
      Stage.get().pose(target);
    }
  }

  private Posture posture() throws Refusal {
    Chain chain =
        Stage.get().chain().orElseThrow(() -> new Refusal("Open a program that has an arm."));
    return new Posture(joggerFor(chain), target());
  }

  /** Where the arm is going, or else where it is. */
  private JointVector target() {
    return Stage.get()
        .pause()
        .map(Pause::goal)
        .or(real::target)
        .or(Stage.get()::joints)
        .orElseThrow();
  }

  private Jogger joggerFor(Chain chain) {
    Jogger known = jogger;
    if (known == null || known.chain() != chain) {
      known = new Jogger(chain);
      jogger = known;
    }
    return known;
  }

  private Teacher teacher() throws Refusal {
    if (real.isMoving()) {
      throw new Refusal("The arm is still moving. Wait until it stands.");
    }
    int caret = ((ITextSelection) editor().getSelectionProvider().getSelection()).getOffset();
    Posture posture = posture();
    Stage stage = Stage.get();
    var role =
        new Role(
            stage.armNames(),
            stage.lane(),
            stage.world().orElseThrow(),
            stage.recording().map(Recording::entries).orElse(List.of()));
    return new Teacher(
        stage.file().orElseThrow(), CheckService.get()::unsaved, caret, posture, role);
  }

  private static ITextEditor editor() throws Refusal {
    return Stage.get().editor().orElseThrow(() -> new Refusal("Open the program to teach into."));
  }

  /** Makes the change as one step of the editor's undo. */
  private void apply(Teacher.Lesson lesson) throws Refusal {
    ITextEditor editor = editor();

    JointVector taught = posture().joints();
    int lane = Stage.get().lane();
    if (!TextEditors.change(editor, lesson.edits())) {
      throw new Refusal("The program is read-only. Make it writable, or save a copy.");
    }
    editor.selectAndReveal(lesson.focus().getExclusiveEnd(), 0);
    Stage.get().chooseArm(lane);
    Stage.get().pose(taught);
    outcome = lesson.summary();
  }

  private void refresh() {
    real.refresh();
    Stage stage = Stage.get();
    Optional<Chain> chain = stage.chain();
    content.setVisible(chain.isPresent());
    boolean live = stage.mode() == Stage.Mode.LIVE;
    content.setEnabled(!live || stage.pause().isPresent());
    teaching.forEach(button -> button.setEnabled(!live));
    nudge.show(stage.pause().orElse(null));
    if (Widgets.reveal(status, stage.pause().isEmpty())) {
      status.getParent().layout();
    }
    if (chain.isEmpty()) {
      say("Open a program to jog its arm.", false);
      return;
    }
    JointVector q = stage.joints().orElseThrow();
    if (joints.show(chain.get().joints(), q, target()) | choices.refresh()) {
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
    String remark = outcome;
    if (real.isAside()) {
      remark = "This arm is not connected; only its picture moves. " + outcome;
    } else if (real.isInUse() && outcome.isEmpty() && warnings.isEmpty()) {
      remark = real.status().message();
    }
    say(
        (remark + " " + String.join(" ", warnings)).strip(),
        !warnings.isEmpty() || refused && !outcome.isEmpty());
  }

  private void say(String message, boolean warning) {
    String text = LegacyActionTools.escapeMnemonics(message);
    status.setText(text);
    status.setToolTipText(text);
    status.setImage(warning ? Widgets.warningSign() : null);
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
