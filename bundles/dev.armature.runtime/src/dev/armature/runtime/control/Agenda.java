package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.Drive.Outcome;
import java.util.ArrayList;
import java.util.List;

/**
 * What a {@link ControlLoop} has yet to do: the path, and the orders that are due along it. It
 * decides each period's setpoints, and when to ask for more. It is not thread-safe: the loop's lock
 * guards it.
 *
 * @param <T> the type of the passages' tags
 */
final class Agenda<T> {
  /** Seconds of path that are asked for beyond what stopping would take. */
  private static final double LOOKAHEAD = 0.5;

  /** The same when following a moving target, in periods. It adds to the delay. */
  private static final double LIVE_LOOKAHEAD = 1.5;

  record Cue(double time, int lane, Supervisors.Order order) {}

  /**
   * What is to be sent in one period.
   *
   * @param last whether nothing is left to do after it but to settle
   */
  record Tick<T>(
      Passage<T> passage,
      double time,
      boolean moved,
      boolean last,
      List<JointVector> positions,
      List<JointVector> velocities,
      List<Cue> cues) {}

  private final double rate;
  private final List<Cue> cues = new ArrayList<>();
  private Follower<T> follower;
  private double given;
  private boolean pausing;
  private boolean starved;
  private boolean sending;
  private boolean finishing;

  Agenda(double rate, Passage<T> standing) {
    this.rate = rate;
    follower = new Follower<>(rate, standing);
  }

  /** Drops the rest of the path. Orders that are left are due at once. */
  void restart(Passage<T> standing) {
    follower = new Follower<>(rate, standing);
    given = 0;
    starved = false;
    pausing = false;
    cues.replaceAll(cue -> new Cue(0, cue.lane(), cue.order()));
  }

  void add(Passage<T> passage) {
    follower.add(passage);
    given = passage.start() + passage.duration();
    starved = false;
  }

  /** An order for when the arms have come to the end of what has been added. */
  void cue(int lane, Supervisors.Order order) {
    cues.add(new Cue(given, lane, order));
  }

  void pause(boolean wanted) {
    pausing = wanted;
  }

  /** No more of the path will come. */
  void finish() {
    finishing = true;
  }

  List<JointVector> positions() {
    return follower.positions();
  }

  Drive.Progress<T> progress() {
    return follower.progress();
  }

  /** What to tell the thread that feeds it, at that override. */
  Outcome outcome(double speed) {
    if (sending) {
      return Outcome.WENT_ON;
    }
    if (pausing && follower.isStill()) {
      return Outcome.PAUSED;
    }
    double wanted = follower.isLive() ? speed * LIVE_LOOKAHEAD / rate : speed * LOOKAHEAD;
    boolean hungry = starved || !follower.canStep(speed) || follower.reserve(speed) < wanted;
    return hungry ? Outcome.HUNGRY : Outcome.WENT_ON;
  }

  /**
   * Takes one period's step. It is under way until {@link #sent}.
   *
   * @param stalled whether the arms have come to a halt since the last
   */
  Tick<T> next(double speed, boolean stalled) {
    List<Cue> due = new ArrayList<>();
    boolean arrived = finishing && !pausing && !follower.canStep(speed);
    while (!cues.isEmpty() && (arrived || follower.hasReached(cues.get(0).time()))) {
      due.add(cues.remove(0));
    }
    if (stalled) {
      follower.stall();
    }
    starved = !finishing && (starved || follower.reserve(speed) < 0);
    double pace = pausing || starved ? 0 : speed;
    sending = !(pace == 0 && follower.isStill()) && follower.step(pace);
    if (!sending) {
      follower.stall();
    }
    return new Tick<>(
        follower.passage(),
        follower.time(),
        sending,
        finishing && !sending,
        follower.positions(),
        follower.velocities(),
        due);
  }

  void sent() {
    sending = false;
  }
}
