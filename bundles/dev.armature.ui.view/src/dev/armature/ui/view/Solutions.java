package dev.armature.ui.view;

import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.render.scenery.Paint;
import dev.armature.render.show.Branch;
import dev.armature.render.show.Cue;
import dev.armature.scene.World;
import dev.armature.ui.parts.Later;
import dev.armature.ui.parts.Widgets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.jspecify.annotations.Nullable;

/**
 * Lists the ways of reaching the tool's pose, and lets the user pick one here or among the ghosts.
 */
final class Solutions extends Composite {
  private static final int ROWS = 4;
  private static final int CELL_PADDING = 16;

  /** Joints this close are the same solution. */
  private static final double SAME = 1e-4;

  private record Solved(World world, JointVector joints, List<Branch> branches) {}

  private final Stage stage;
  private final Runnable changed;
  private final Executor background = new Background("Solving for the 3D view");
  private final Table table;
  private final Label hint;
  private final Button write;
  private @Nullable Solved solved;
  private boolean solving;
  private int pointedAt = -1;
  private Point pressedAt = new Point(0, 0);

  /** The callback hears when there are other ghosts to draw. */
  Solutions(Composite parent, Stage stage, SceneCanvas canvas, Runnable changed) {
    super(parent, SWT.NONE);
    this.stage = stage;
    this.changed = changed;
    GridLayoutFactory.fillDefaults().numColumns(2).margins(4, 2).spacing(4, 2).applyTo(this);
    table = new Table(this, SWT.SINGLE | SWT.FULL_SELECTION | SWT.BORDER);

    for (String widest :
        List.of("●", "front", "elbow down", "noflip", "collides: " + "-180°  ".repeat(5))) {
      new TableColumn(table, SWT.LEFT).setWidth(Widgets.widthOf(widest, table) + CELL_PADDING);
    }

    table.setToolTipText("Shoulder, elbow, wrist and joints of each solution");
    hint = new Label(this, SWT.NONE);
    write = new Button(this, SWT.PUSH);
    write.setText("&Write into Move");
    write.setToolTipText("Give the move at the caret this shoulder, elbow and wrist");
    int height = ROWS * table.getItemHeight();
    GridDataFactory.fillDefaults().span(2, 1).hint(0, height).applyTo(table);
    GridDataFactory.swtDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(0, SWT.DEFAULT)
        .applyTo(hint);
    table.addListener(SWT.Selection, event -> pick(table.getSelectionIndex()));
    write.addListener(SWT.Selection, event -> write());
    canvas.addListener(SWT.MouseMove, event -> pointAt(canvas.tagAt(event.x, event.y) - 1));
    canvas.addListener(SWT.MouseExit, event -> pointAt(-1));
    canvas.addListener(SWT.MouseDown, event -> pressedAt = new Point(event.x, event.y));
    canvas.addListener(
        SWT.MouseUp,
        event -> {
          if (event.button == 1 && Math.hypot(event.x - pressedAt.x, event.y - pressedAt.y) < 3) {
            pick(canvas.tagAt(event.x, event.y) - 1);
          }
        });
  }

  /** The latest that are known for the chain on the stage. They may lag a frame behind its pose. */
  List<Branch> branches() {
    return Optional.ofNullable(solved)
        .filter(known -> stage.chain().orElse(null) == known.world.chain())
        .map(Solved::branches)
        .orElse(List.of());
  }

  /**
   * While the arm has moved on from the pose that was solved, where it was: ghosts are drawn with
   * that.
   */
  Optional<JointVector> behind() {
    JointVector now = stage.joints().orElseThrow();
    return Optional.ofNullable(solved)
        .filter(known -> !branches().isEmpty() && !stage.isAtCue())
        .filter(known -> !Branch.isSamePose(known.world.chain(), known.joints, now))
        .map(Solved::joints);
  }

  /** The index of the ghost under the mouse, or -1. */
  int pointedAt() {
    return pointedAt;
  }

  /** Catches up with the stage, if solutions are wanted at all. */
  void refresh(boolean wanted) {
    if (!wanted) {
      solved = null;
      return;
    }
    World world = stage.world().orElseThrow();
    // The caret stops the arm short at a collision, which another way to the target may avoid.
    JointVector joints =
        stage
            .cue()
            .filter(cue -> stage.isAtCue())
            .map(Solutions::end)
            .or(stage::joints)
            .orElseThrow();
    Solved known = solved;
    if (known == null
        || known.world != world
        || !Branch.isSamePose(world.chain(), known.joints, joints)) {
      solve(world, joints);
    }
    int present = present();
    if (present < 0) {
      table.deselectAll();
    } else if (present != table.getSelectionIndex()) {
      table.setSelection(present);
    }
    write.setEnabled(present >= 0 && move().isPresent());
    String count = Show.count(branches().size(), "solution");
    hint.setText(move().isPresent() ? count : count + ". To write one, put the caret on a move.");
  }

  private void solve(World world, JointVector joints) {
    if (solving) {
      return;
    }
    solving = true;
    Display display = getDisplay();
    background.execute(
        () -> {
          Solved[] found = {new Solved(world, joints, List.of())};
          try {
            found[0] = new Solved(world, joints, Branch.all(world, joints));
          } finally {
            Later.on(display, () -> receive(found[0]));
          }
        });
  }

  private void receive(Solved found) {
    solving = false;
    if (isDisposed()) {
      return;
    }
    solved = found;

    table.setItemCount(found.branches.size());
    for (int i = 0; i < found.branches.size(); i++) {
      Branch branch = found.branches.get(i);
      TableItem row = table.getItem(i);
      row.setText(
          new String[] {
            "●",
            branch.configuration().labels().get("shoulder"),
            "elbow " + branch.configuration().labels().get("elbow"),
            branch.configuration().labels().get("wrist"),
            (branch.collides() ? "collides: " : "") + values(found.world.chain(), branch.joints())
          });
      row.setForeground(0, Widgets.colour(Paint.ghost(i)));
      row.setForeground(4, branch.collides() ? Widgets.colour(Paint.COLLISION) : null);
    }

    changed.run();
  }

  private void pointAt(int index) {
    if (index != pointedAt) {
      pointedAt = index;
      changed.run();
    }
  }

  private void pick(int index) {
    if (index >= 0 && index < branches().size()) {
      stage.pose(branches().get(index).joints());
    }
  }

  /** The index of the one that the arm is in, or -1. */
  private int present() {
    List<Branch> branches = branches();
    JointVector joints = stage.joints().orElseThrow();
    return IntStream.range(0, branches.size())
        .filter(i -> branches.get(i).joints().distanceTo(joints) < SAME)
        .findFirst()
        .orElse(-1);
  }

  /** The move at the caret, if the tool is at its target. */
  private Optional<Cue> move() {
    return stage
        .cue()
        .filter(cue -> stage.mode() != Stage.Mode.LIVE && !stage.isOutdated())
        .filter(cue -> cue.lane() == stage.lane())
        .filter(cue -> stage.playbill().orElseThrow().isMove(cue.statement()))
        .filter(
            cue ->
                stage.isAtCue()
                    || Branch.isSamePose(
                        stage.chain().orElseThrow(), end(cue), stage.joints().orElseThrow()));
  }

  private static JointVector end(Cue cue) {
    return cue.entry().stretch().lanes().get(cue.lane()).jointsAt(Double.POSITIVE_INFINITY);
  }

  private void write() {
    int present = present();
    if (present >= 0) {
      var labels = branches().get(present).configuration();
      move().ifPresent(cue -> ConfigurationEdit.write(stage, cue.statement(), labels, background));
    }
  }

  private static String values(Chain chain, JointVector joints) {
    return IntStream.range(0, joints.size())
        .mapToObj(
            i ->
                chain.joints().get(i).kind() == JointKind.PRISMATIC
                    ? Math.round(1000 * joints.get(i)) + " mm"
                    : Math.round(Math.toDegrees(joints.get(i))) + "°")
        .collect(Collectors.joining("  "));
  }
}
