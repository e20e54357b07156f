package dev.armature.runtime.run;

import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Follows the planned motions, one period at a time, at a pace that may change. The pace is how
 * many of the task's periods pass in a real one: 1 as planned, and 0 to stand still. Only time is
 * changed, so every position is on the path that was checked.
 *
 * <p>Keeping a pace of at most 1 keeps the acceleration limits, since three evenly spaced samples
 * of the plan do. So there is always a safe next step, and the pace changes only by as much as the
 * second difference of the setpoints then allows. Where the plan already uses all of a joint's
 * acceleration, the change waits. Where the plan is at rest, any pace may follow any other.
 */
final class Follower {
  /** A row this close to the end of a motion, as a part of a period, belongs to it. */
  static final double ON_THE_ROW = 1e-6;

  /** Seconds from full pace to none, at the least. It keeps the change gentle. */
  private static final double RAMP = 0.25;

  private static final double NO_SPEED = 1e-7;
  private static final int BISECTIONS = 24;

  /**
   * A stretch that is yet to be finished.
   *
   * @param end in the task's periods
   * @param stops whether it is a motion that comes to rest, which it then does on a row
   */
  private record Leg(Site site, Stretch stretch, double end, boolean stops) {}

  private final double rate;
  private final List<Joint> joints;
  private final Deque<Leg> ahead = new ArrayDeque<>();
  private final double[] before;
  private final double[] position;
  private final double[] velocity;
  private final double[] trial;
  private final double[] unused;
  private Leg leg;

  /** How far the task has come, in its own periods. */
  private double at;

  private double pace;
  private boolean resting = true;

  Follower(double rate, Site site, Stretch standing) {
    this.rate = rate;
    joints = standing.trajectory().chain().joints();
    position = standing.jointsAt(0).toArray();
    before = position.clone();
    velocity = new double[position.length];
    trial = new double[position.length];
    unused = new double[position.length];
    leg = new Leg(site, standing, 0, false);
  }

  void add(Site site, Stretch stretch) {
    double end = stretch.end() * rate;
    if (stretch.trajectory().duration() > 0 && end > at + ON_THE_ROW) {
      ahead.add(new Leg(site, stretch, end, stops(stretch, end)));
    }
  }

  /** Takes one period's step, nearer to a pace. False if more of the path has to be known first. */
  boolean step(double wanted) {
    double most = 1 / (RAMP * rate);
    double next = resting ? wanted : Math.max(pace - most, Math.min(pace + most, wanted));
    Leg last = ahead.peekLast();
    double furthest = at + (resting ? next : Math.max(pace, next));
    if (last == null || !last.stops() && furthest > last.end() + ON_THE_ROW) {
      return false;
    }
    pace = resting || next == pace ? next : nearestSafe(next);
    at += pace;
    leg = legAt(at);
    System.arraycopy(position, 0, before, 0, position.length);
    leg.stretch().trajectory().sample(timeIn(leg, at), position, velocity, unused);
    for (int j = 0; j < velocity.length; j++) {
      velocity[j] *= pace;
    }
    boolean stopped = leg.stops() && at >= leg.end() - ON_THE_ROW;
    at = stopped ? Math.rint(leg.end()) : at;
    resting = stopped || !leg.stretch().isMotion();
    while (!ahead.isEmpty() && ahead.peek().end() <= at + ON_THE_ROW) {
      ahead.remove();
    }
    return true;
  }

  /** Whether the arm could stay where it is from now on. */
  boolean isStill() {
    return resting || pace == 0;
  }

  /** Whether the arm is still, and all that it was given is done but for part of a wait. */
  boolean isDone() {
    return resting && ahead.stream().noneMatch(next -> next.stretch().isMotion());
  }

  /** Seconds on the task's own clock. */
  double time() {
    return at / rate;
  }

  Stretch stretch() {
    return leg.stretch();
  }

  /** The statement that the arm is in, or if it is at rest, the one that it is about to be in. */
  Site site() {
    return resting && !ahead.isEmpty() ? ahead.peekLast().site() : leg.site();
  }

  JointVector position() {
    return JointVector.of(position);
  }

  JointVector velocity() {
    return JointVector.of(velocity);
  }

  private boolean stops(Stretch stretch, double end) {
    stretch.trajectory().sample(stretch.trajectory().duration(), unused, trial, unused.clone());
    boolean stops = stretch.isMotion() && Math.abs(end - Math.rint(end)) <= ON_THE_ROW;
    for (double speed : trial) {
      stops &= Math.abs(speed) < NO_SPEED;
    }
    return stops;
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
    Leg there = legAt(at + candidate);
    there.stretch().trajectory().position(timeIn(there, at + candidate), trial);
    for (int j = 0; j < trial.length; j++) {
      double acceleration = (trial[j] - 2 * position[j] + before[j]) * rate * rate;
      if (Math.abs(acceleration) > joints.get(j).limits().acceleration()) {
        return false;
      }
    }
    return true;
  }

  /** No step goes past the end of a motion that stops. */
  private Leg legAt(double periods) {
    for (Leg next : ahead) {
      if (next.stops() || periods <= next.end() + ON_THE_ROW) {
        return next;
      }
    }
    return ahead.getLast();
  }

  private double timeIn(Leg there, double periods) {
    return periods >= there.end() - ON_THE_ROW
        ? there.stretch().trajectory().duration()
        : periods / rate - there.stretch().start();
  }
}
