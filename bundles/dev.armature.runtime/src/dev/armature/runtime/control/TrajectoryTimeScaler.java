package dev.armature.runtime.control;

import static dev.armature.runtime.device.ControlRates.ON_THE_ROW;

import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.Trajectory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Follows the planned motions, one period at a time, at a pace that may change. The pace is how
 * many of the task's periods pass in a real one: 1 as planned, and 0 to stand still. Only time is
 * changed, and for all arms alike, so every position is on the path that was checked.
 *
 * <p>Keeping a pace of at most 1 keeps the acceleration limits, since three evenly spaced samples
 * of the plan do. So there is always a safe next step, and the pace changes only by as much as the
 * second difference of the setpoints then allows. Where the plan already uses all of a joint's
 * acceleration, the change waits. Where the plan is at rest, any pace may follow any other.
 *
 * @param <T> the type of the passages' tags
 */
final class TrajectoryTimeScaler<T> {
  /** Seconds from full pace to none, at the least. It keeps the change gentle. */
  private static final double RAMP = 0.25;

  private static final double NO_SPEED = 1e-7;
  private static final int BISECTIONS = 24;

  /**
   * A passage that is yet to be finished.
   *
   * @param end in the task's periods
   * @param stops whether it is a motion that comes to rest, which it then does on a row
   * @param braking the seconds that it would take to stop from its speed at its end
   */
  private record QueuedSegment<T>(
      TrajectorySegment<T> segment, double end, boolean stops, double braking) {}

  private final double rate;
  private final List<Joint> joints = new ArrayList<>();
  private final Deque<QueuedSegment<T>> ahead = new ArrayDeque<>();
  private final double[] before;
  private final double[] position;
  private final double[] velocity;
  private final double[] trial;
  private final double[] trialVelocity;
  private final double[] unused;
  private QueuedSegment<T> queued;

  /** How far the task has come, in its own periods. */
  private double at;

  private double pace;
  private boolean resting = true;

  /** For arms that stand where a passage begins. */
  TrajectoryTimeScaler(double rate, TrajectorySegment<T> standing) {
    this.rate = rate;
    standing.lanes().forEach(armIndex -> joints.addAll(armIndex.chain().joints()));
    position = new double[joints.size()];
    velocity = new double[position.length];
    trial = new double[position.length];
    trialVelocity = new double[position.length];
    unused = new double[position.length];
    standing.sample(0, position, trialVelocity, unused);
    before = position.clone();
    queued = new QueuedSegment<>(standing, 0, false, 0);
  }

  void add(TrajectorySegment<T> segment) {
    double end = (segment.start() + segment.duration()) * rate;
    if (segment.duration() > 0 && end > at + ON_THE_ROW) {
      segment.sample(segment.duration(), trial, trialVelocity, unused);
      boolean stops = segment.isMotion() && Math.abs(end - Math.rint(end)) <= ON_THE_ROW;
      for (double speed : trialVelocity) {
        stops &= Math.abs(speed) < NO_SPEED;
      }
      ahead.add(new QueuedSegment<>(segment, end, stops, braking(trialVelocity)));
    }
  }

  /** Whether enough of the path is known for a step toward a pace. */
  boolean canStep(double wanted) {
    QueuedSegment<T> last = ahead.peekLast();
    double furthest = at + (resting ? wanted : Math.max(pace, toward(wanted)));
    return last != null && (last.stops() || furthest <= last.end() + ON_THE_ROW);
  }

  /** Takes one period's step, nearer to a pace. False if more of the path has to be known first. */
  boolean step(double wanted) {
    if (!canStep(wanted)) {
      return false;
    }
    double next = resting ? wanted : toward(wanted);
    pace = resting || next == pace ? next : nearestSafe(next);
    at += pace;
    queued = legAt(at);
    System.arraycopy(position, 0, before, 0, position.length);
    queued.segment().sample(timeIn(queued, at), position, velocity, unused);
    for (int j = 0; j < velocity.length; j++) {
      velocity[j] *= pace;
    }
    boolean stopped = queued.stops() && at >= queued.end() - ON_THE_ROW;
    at = stopped ? Math.rint(queued.end()) : at;
    resting = stopped || !queued.segment().isMotion();
    while (!ahead.isEmpty() && ahead.peek().end() <= at + ON_THE_ROW) {
      ahead.remove();
    }
    return true;
  }

  /** The arms have been standing where they were last sent, so they have to gather speed again. */
  void stall() {
    pace = 0;
    System.arraycopy(position, 0, before, 0, position.length);
    Arrays.fill(velocity, 0);
  }

  /**
   * How many seconds of the known path are left over if the arms have to stop on it: infinite if it
   * ends at rest.
   */
  double reserve(double speed) {
    QueuedSegment<T> last = ahead.peekLast();
    if (last == null || last.stops() || !last.segment().isMotion()) {
      return Double.POSITIVE_INFINITY;
    }
    double braking = RAMP + 1 / rate + Math.max(last.braking(), braking(velocity));
    return (last.end() - at) / rate - (isLive() ? 0 : Math.max(speed, pace) * braking);
  }

  /** Whether the newest of the path follows a moving target. */
  boolean isLive() {
    return !ahead.isEmpty()
        && ahead.peekLast().segment().kind() == TrajectorySegment.SegmentKind.LIVE;
  }

  /** Whether the arms could stay where they are from now on. */
  boolean isStill() {
    return resting || pace == 0;
  }

  /** Whether the arms have come to a time, or are waiting within a period of it. */
  boolean hasReached(double time) {
    return at > time * rate - (isDone() ? 1 : ON_THE_ROW);
  }

  /** Seconds on the task's own clock. */
  double time() {
    return at / rate;
  }

  TrajectorySegment<T> segment() {
    return queued.segment();
  }

  TrajectoryExecutor.PeriodListener<T> listener() {
    QueuedSegment<T> current = resting && !ahead.isEmpty() ? ahead.peekLast() : queued;
    return new TrajectoryExecutor.PeriodListener<>(
        current.segment().tag(), time(), isStill(), isDone());
  }

  List<JointVector> positions() {
    return byArm(position);
  }

  List<JointVector> velocities() {
    return byArm(velocity);
  }

  /** Whether the arms are still, and all that they were given is done but for part of a wait. */
  private boolean isDone() {
    return resting && ahead.stream().noneMatch(next -> next.segment().isMotion());
  }

  private List<JointVector> byArm(double[] all) {
    if (queued.segment().lanes().size() == 1) {
      return List.of(JointVector.of(all));
    }
    List<JointVector> arms = new ArrayList<>();
    int from = 0;
    for (Trajectory armIndex : queued.segment().lanes()) {
      arms.add(JointVector.of(Arrays.copyOfRange(all, from, from + armIndex.chain().size())));
      from += armIndex.chain().size();
    }
    return List.copyOf(arms);
  }

  private double toward(double wanted) {
    double most = 1 / (RAMP * rate);
    return Math.max(pace - most, Math.min(pace + most, wanted));
  }

  private double braking(double[] speeds) {
    double longest = 0;
    for (int j = 0; j < speeds.length; j++) {
      longest = Math.max(longest, Math.abs(speeds[j]) / joints.get(j).limits().acceleration());
    }
    return longest;
  }

  private double nearestSafe(double wanted) {
    if (isSafe(wanted)) {
      return wanted;
    }
    double safe = pace;
    double unsafe = wanted;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (safe + unsafe) / 2;
      if (isSafe(middle)) {
        safe = middle;
      } else {
        unsafe = middle;
      }
    }
    return safe;
  }

  private boolean isSafe(double candidate) {
    QueuedSegment<T> there = legAt(at + candidate);
    there.segment().sample(timeIn(there, at + candidate), trial, trialVelocity, unused);
    for (int j = 0; j < trial.length; j++) {
      double acceleration = (trial[j] - 2 * position[j] + before[j]) * rate * rate;
      if (Math.abs(acceleration) > joints.get(j).limits().acceleration()) {
        return false;
      }
    }
    return true;
  }

  /** No step goes past the end of a motion that stops. */
  private QueuedSegment<T> legAt(double periods) {
    for (QueuedSegment<T> next : ahead) {
      if (next.stops() || periods <= next.end() + ON_THE_ROW) {
        return next;
      }
    }
    return ahead.getLast();
  }

  private double timeIn(QueuedSegment<T> there, double periods) {
    return periods >= there.end() - ON_THE_ROW
        ? there.segment().duration()
        : periods / rate - there.segment().start();
  }
}
