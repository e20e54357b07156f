package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.TrajectoryExecutor.PlayOutcome;
import java.util.ArrayList;
import java.util.List;

/**
 * What a {@link ControlLoop} has yet to do: the path, and the orders that are due along it. It
 * decides each period's setpoints, and when to ask for more. It is not thread-safe: the loop's lock
 * guards it.
 *
 * @param <T> the type of the passages' tags
 */
final class SetpointQueue<T> {
  /** Seconds of path that are asked for beyond what stopping would take. */
  private static final double LOOKAHEAD = 0.5;

  /** The same when following a moving target, in periods. It adds to the delay. */
  private static final double LIVE_LOOKAHEAD = 1.5;

  record ScheduledCommand(double time, int armIndex, SupervisorGroup.SupervisorAction action) {}

  /**
   * What is to be sent in one period.
   *
   * @param last whether nothing is left to do after it but to settle
   */
  record ControlStep<T>(
      TrajectorySegment<T> segment,
      double time,
      boolean moved,
      boolean last,
      List<JointVector> positions,
      List<JointVector> velocities,
      List<ScheduledCommand> commands) {}

  private final double rate;
  private final List<ScheduledCommand> commands = new ArrayList<>();
  private TrajectoryTimeScaler<T> timeScaler;
  private double given;
  private boolean pausing;
  private boolean starved;
  private boolean sending;
  private boolean finishing;

  SetpointQueue(double rate, TrajectorySegment<T> standing) {
    this.rate = rate;
    timeScaler = new TrajectoryTimeScaler<>(rate, standing);
  }

  /** Drops the rest of the path. Orders that are left are due at once. */
  void restart(TrajectorySegment<T> standing) {
    timeScaler = new TrajectoryTimeScaler<>(rate, standing);
    given = 0;
    starved = false;
    pausing = false;
    commands.replaceAll(command -> new ScheduledCommand(0, command.armIndex(), command.action()));
  }

  void add(TrajectorySegment<T> segment) {
    timeScaler.add(segment);
    given = segment.start() + segment.duration();
    starved = false;
  }

  /** An order for when the arms have come to the end of what has been added. */
  void cue(int armIndex, SupervisorGroup.SupervisorAction action) {
    commands.add(new ScheduledCommand(given, armIndex, action));
  }

  void pause(boolean wanted) {
    pausing = wanted;
  }

  /** No more of the path will come. */
  void finish() {
    finishing = true;
  }

  List<JointVector> positions() {
    return timeScaler.positions();
  }

  TrajectoryExecutor.PeriodListener<T> listener() {
    return timeScaler.listener();
  }

  /** What to tell the thread that feeds it, at that override. */
  PlayOutcome outcome(double speed) {
    if (sending) {
      return PlayOutcome.WENT_ON;
    }
    if (pausing && timeScaler.isStill()) {
      return PlayOutcome.PAUSED;
    }
    double wanted = timeScaler.isLive() ? speed * LIVE_LOOKAHEAD / rate : speed * LOOKAHEAD;
    boolean hungry = starved || !timeScaler.canStep(speed) || timeScaler.reserve(speed) < wanted;
    return hungry ? PlayOutcome.HUNGRY : PlayOutcome.WENT_ON;
  }

  /**
   * Takes one period's step. It is under way until {@link #sent}.
   *
   * @param stalled whether the arms have come to a halt since the last
   */
  ControlStep<T> next(double speed, boolean stalled) {
    List<ScheduledCommand> due = new ArrayList<>();
    boolean arrived = finishing && !pausing && !timeScaler.canStep(speed);
    while (!commands.isEmpty() && (arrived || timeScaler.hasReached(commands.get(0).time()))) {
      due.add(commands.remove(0));
    }
    if (stalled) {
      timeScaler.stall();
    }
    starved = !finishing && (starved || timeScaler.reserve(speed) < 0);
    double pace = pausing || starved ? 0 : speed;
    sending = !(pace == 0 && timeScaler.isStill()) && timeScaler.step(pace);
    if (!sending) {
      timeScaler.stall();
    }
    return new ControlStep<>(
        timeScaler.segment(),
        timeScaler.time(),
        sending,
        finishing && !sending,
        timeScaler.positions(),
        timeScaler.velocities(),
        due);
  }

  void sent() {
    sending = false;
  }
}
