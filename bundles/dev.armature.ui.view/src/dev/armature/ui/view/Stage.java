package dev.armature.ui.view;

import dev.armature.collision.Collision;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.render.show.Act;
import dev.armature.render.show.Collisions;
import dev.armature.render.show.Cue;
import dev.armature.render.show.Playbill;
import dev.armature.runtime.check.Recording;
import dev.armature.runtime.check.TaskReport;
import dev.armature.runtime.interpret.Pause;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.scene.Crew;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import dev.armature.ui.parts.Later;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/**
 * What is on show, for every view that shows or moves it: an arm in its world, and a moment of a
 * task. It follows the active editor, whether or not the 3D view is open. For the UI thread only.
 */
public final class Stage {
  private static @Nullable Stage instance;

  /** Where the joints come from. */
  public enum Mode {
    /** The recording at the playhead; the arm's home if there is no task. */
    TIMELINE,
    /** {@link Stage#pose}. */
    JOGGED,
    /** A task that is running. */
    LIVE
  }

  private final ListenerList<Runnable> listeners = new ListenerList<>();
  private final Follower follower = new Follower(this);

  /** The arms that are off the timeline, by their lanes. */
  private final Map<Integer, JointVector> jogged = new HashMap<>();

  private @Nullable Playbill playbill;
  private @Nullable Act act;
  private @Nullable Stretch stretch;
  private @Nullable Cue cue;

  private @Nullable Live live;

  /** The arm that is jogged and solved for, unless a task is live. */
  private int lane;

  private double time;
  private boolean atCue;
  private boolean outdated;

  private Stage() {}

  public static Stage get() {
    Stage stage = instance;
    if (stage == null) {
      stage = new Stage();
      instance = stage;
      stage.follower.start(PlatformUI.getWorkbench());
    }
    return stage;
  }

  /** Tells a listener of every change, which is every frame while a task plays. */
  public void addListener(Runnable listener) {
    listeners.add(listener);
  }

  public void removeListener(Runnable listener) {
    listeners.remove(listener);
  }

  public Optional<Path> file() {
    return playbill().map(Playbill::file);
  }

  /** The editor of the file. */
  public Optional<ITextEditor> editor() {
    return file().filter(follower::isOn).flatMap(path -> follower.editor());
  }

  /** Nothing if an arm is shown by itself. It is a new object after each check. */
  public Optional<TaskReport> task() {
    return act().map(Act::task);
  }

  /** The task's, which has at least one entry. */
  public Optional<Recording> recording() {
    return act().flatMap(Act::recording);
  }

  public Mode mode() {
    return live != null ? Mode.LIVE : jogged.isEmpty() ? Mode.TIMELINE : Mode.JOGGED;
  }

  /** The playhead, in seconds since the task began. A live task's may be beyond the recording. */
  public double time() {
    return Optional.ofNullable(live).map(Live::time).orElse(time);
  }

  /** Every arm on show, in the task's order. */
  public List<Posed> arms() {
    Live now = live;
    if (now != null) {
      return now.arms();
    }
    List<Posed> arms = new ArrayList<>(recorded());
    jogged.forEach((index, joints) -> arms.set(index, arms.get(index).at(joints)));
    return arms;
  }

  public List<String> armNames() {
    return arms().stream().map(arm -> arm.world().arm().arm().getName()).toList();
  }

  /**
   * Which of the arms the rest is about: the chosen one, or that of the caret's latest statement.
   */
  public int lane() {
    return Optional.ofNullable(live).map(Live::lane).orElse(lane);
  }

  /** Turns to another of the arms. Each stays where it is. */
  public void chooseArm(int index) {
    Live now = live;
    if (now != null) {
      now.choose(index);
    } else {
      atCue &= index == lane;
      lane = Objects.checkIndex(index, arms().size());
    }
    changed();
  }

  /** Nothing if the stage is empty. */
  public Optional<World> world() {
    return arms().stream().skip(lane()).findFirst().map(Posed::world);
  }

  /** To the centre of the tool that is mounted. */
  public Optional<Chain> chain() {
    return world().map(World::chain);
  }

  /** Present whenever the world is. */
  public Optional<JointVector> joints() {
    return arms().stream().skip(lane()).findFirst().map(Posed::joints);
  }

  /** The task's other arms. */
  public List<Posed> others() {
    List<Posed> all = new ArrayList<>(arms());
    if (!all.isEmpty()) {
      all.remove(lane());
    }
    return all;
  }

  /** What is running into what, as the arm is shown. */
  public Optional<Collision> collision() {
    Stretch now = stretch;
    if (mode() == Mode.TIMELINE && now != null) {
      return Collisions.at(now, time);
    }
    return live == null ? Crew.check(arms()) : Optional.empty();
  }

  /**
   * Whether the file now has errors that keep it from being shown, so that this is an older text.
   */
  public boolean isOutdated() {
    return outdated;
  }

  /** Moves the playhead, within the recording, and puts the arm there. Not while a task is live. */
  public void seek(double seconds) {
    if (live == null) {
      jogged.clear();
      atCue = false;
      place(seconds);
      changed();
    }
  }

  /**
   * Takes the arm off the timeline and puts it at these joints, until the next seek or the caret
   * moves to a motion. A new check of the same arm leaves it there. Not while a task is live.
   *
   * @throws IllegalArgumentException if they are not as many as the chain's
   */
  public void pose(JointVector joints) {
    pose(lane, joints);
  }

  /** The same for any of the arms. */
  public void pose(int index, JointVector joints) {
    if (live == null && act != null) {
      int size = arms().get(index).joints().size();
      if (joints.size() != size) {
        throw new IllegalArgumentException(joints.size() + " values for " + size + " joints");
      }
      jogged.put(index, joints);
      atCue = false;
      changed();
    }
  }

  /** Shows the arms of a running task, in place of all else, until {@link #endLive}. */
  public void showLive(List<Posed> arms, double seconds) {
    Live now = live;
    if (now == null) {
      live = new Live(arms, seconds, lane);
    } else {
      now.update(arms, seconds);
    }
    changed();
  }

  /** The nudge in which the live task waits for the user. */
  public Optional<Pause> pause() {
    return Optional.ofNullable(live).flatMap(Live::pause);
  }

  /**
   * Offers a nudge of the live task until it is dismissed. Its answers are changes of the stage.
   */
  public void attend(Pause pause) {
    Display display = Display.getCurrent();
    Runnable heard =
        () -> {
          if (pause.isOver()) {
            dismiss(pause);
          } else {
            changed();
          }
        };
    Optional.ofNullable(live).ifPresent(now -> now.attend(pause));
    pause.watch(answered -> Later.on(display, heard));
    heard.run();
  }

  public void dismiss(Pause pause) {
    Optional.ofNullable(live).ifPresent(now -> now.dismiss(pause));
    changed();
  }

  /**
   * Goes back to the file. If that has the same arm and cell, the playhead stays where the run
   * ended.
   */
  public void endLive() {
    Live ended = live;
    boolean own = isOwnWorld();
    live = null;
    if (ended != null && own) {
      seek(ended.time());
    } else if (ended != null) {
      changed();
    }
  }

  Optional<Playbill> playbill() {
    return Optional.ofNullable(playbill);
  }

  Optional<Act> act() {
    return Optional.ofNullable(act);
  }

  /** That of the statement at the caret. */
  Optional<Cue> cue() {
    return Optional.ofNullable(cue);
  }

  /** Whether the caret put the arm where it is. */
  boolean isAtCue() {
    return atCue && live == null;
  }

  /** Shows a check of a file, or nothing. Another check of the same file keeps the moment. */
  void show(@Nullable Playbill next, boolean isOutdated) {
    outdated = isOutdated;
    if (next != playbill) {
      Optional<Path> before = file();
      playbill = next;
      Optional<Act> same =
          playbill()
              .filter(bill -> file().equals(before))
              .flatMap(bill -> act().map(Act::name).flatMap(bill::act));
      atCue &= same.isPresent();
      Optional<Act> first = playbill().flatMap(bill -> bill.acts().stream().findFirst());
      enter(same.or(() -> first).orElse(null), same.isPresent() ? time : 0);
    }
    changed();
  }

  /** Shows another of the file's tasks or arms, from its start. */
  void choose(Act other) {
    if (other != act) {
      jogged.clear();
      atCue = false;
      enter(other, 0);
      changed();
    }
  }

  /** Highlights a statement, or none; and perhaps puts the arm there. */
  void setCue(@Nullable Cue next, boolean go) {
    if (go && next != null) {
      act = next.act();
      stretch = next.entry().stretch();
      lane = next.lane();
      time = next.time();
      jogged.clear();
      atCue = true;
    }
    cue = next != null && next.act() == act ? next : null;
    atCue &= go && next != null;
    changed();
  }

  /** Puts a jogged arm back at the caret's statement once the text has been checked again. */
  void rejoinAfterCheck() {
    follower.rejoinAfterCheck();
  }

  /** False if a live task has another arm or cell than the file, whose paths then mean nothing. */
  boolean isOwnWorld() {
    Live now = live;
    return now == null || act().map(Act::world).filter(now::beganIn).isPresent();
  }

  private void enter(@Nullable Act next, double seconds) {
    List<World> worlds = next == null ? List.of() : next.worlds();
    List<Posed> before = recorded();
    IntPredicate gone =
        index ->
            index >= Math.min(worlds.size(), before.size())
                || !Live.isSameArm(before.get(index).world(), worlds.get(index));
    jogged.keySet().removeIf(gone::test);
    lane = gone.test(lane) ? 0 : lane;
    act = next;
    cue = null;
    place(seconds);
  }

  private void place(double seconds) {
    time = seconds > 0 ? Math.min(seconds, act().map(Act::duration).orElse(0.0)) : 0;
    stretch = recording().map(recording -> recording.at(time).stretch()).orElse(null);
  }

  private List<Posed> recorded() {
    Stretch now = stretch;
    return now != null
        ? now.armsAt(time)
        : act().map(Act::world).map(world -> new Posed(world, world.chain().home())).stream()
            .toList();
  }

  private void changed() {
    listeners.forEach(listener -> SafeRunner.run(listener::run));
  }
}
