package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Show;
import dev.armature.collision.Collision;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.Finding;
import dev.armature.motion.Motion;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.Piece;
import dev.armature.motion.Planned;
import dev.armature.motion.Planner;
import dev.armature.motion.Trajectory;
import dev.armature.motion.TrajectoryCheck;
import dev.armature.motion.route.TrajectoryMotion;
import dev.armature.scene.World;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Moves the arm and keeps the task's clock. Each motion is planned, verified against the limits and
 * swept for collisions before the observer gets it.
 */
final class Mover {
  /** Rounding may leave a time this far from a whole number of periods. */
  private static final double ON_THE_ROW = 1e-6;

  /** A motion's statement, and the world as it was then. */
  private record Origin(Site site, World world) {}

  private final double rate;
  private final Observer observer;
  private final Findings findings;
  private Planner<Origin> planner;
  private TrajectoryCheck verifier;

  /** The time at the end of what the observer has been given, in periods. */
  private double periods;

  private boolean lost;
  private boolean colliding;

  Mover(JointVector start, double rate, Observer observer, Findings findings) {
    this.rate = rate;
    this.observer = observer;
    this.findings = findings;
    planner = new Planner<>(start, 1 / rate);
    verifier = new TrajectoryCheck(start, 1 / rate);
  }

  /** Where the latest motion ends. */
  JointVector joints() {
    return planner.end();
  }

  /** When the latest motion ends; an estimate while it waits to be blended. */
  double elapsed() {
    return settledTime() + planner.pendingTime();
  }

  /** The time up to which motion is final. Unlike {@link #elapsed}, it costs nothing to ask. */
  double settledTime() {
    return periods / rate;
  }

  /** The fewest periods that last as long as that. */
  long periodsIn(double seconds) {
    return (long) Math.ceil(seconds * rate - ON_THE_ROW);
  }

  /** Whether a motion failed, so that the arm is not where the program means it to be. */
  boolean isLost() {
    return lost;
  }

  /** Gives up on a motion whose error has been reported. */
  void lose() {
    deliver(planner.flush());
    lost = true;
  }

  /** Puts the arm somewhere before it has moved. */
  void startAt(JointVector joints) {
    planner = new Planner<>(joints, 1 / rate);
    verifier = new TrajectoryCheck(joints, 1 / rate);
  }

  /** Takes a lost arm to be at a target, so that the motions after it can be checked. */
  void resumeAt(JointVector joints) {
    startAt(joints);
    lost = false;
    colliding = true; // the way there is unknown, so only a new collision counts
  }

  void add(Site site, World world, Motion motion, MotionOptions options) {
    deliver(planner.add(motion, options, new Origin(site, world)));
  }

  /** Lets every motion finish. */
  void settle(Site site) {
    deliver(planner.flush());
    Finding fault = verifier.rest();
    if (fault != null && findings.errors() == 0) {
      findings.error(site, fault.code(), fault.message());
    }
  }

  void pause(Site site, World world, long count) {
    settle(site);
    observer.advance(site, standing(world, count / rate, null));
    periods += count;
  }

  private Stretch standing(World world, double duration, @Nullable Collision collision) {
    return new Stretch(
        periods / rate,
        new Stretch.Standstill(world.chain(), joints(), duration),
        world,
        collision);
  }

  /** The arm as it stands, for no time. A collision is reported. */
  Stretch checkStanding(Site site, World world, String when) {
    Optional<Collision> found = lost ? Optional.empty() : world.collisions().check(joints());
    if (found.isPresent() && !colliding) {
      findings.error(
          site,
          "collision",
          when
              + ", "
              + found.get().first()
              + " is inside "
              + found.get().second()
              + ". Move one of them, or allow it with touch(...).");
    }
    colliding = found.isPresent();
    return standing(world, 0, found.orElse(null));
  }

  private void deliver(Planned<Origin> planned) {
    planned.pieces().forEach(this::deliver);
    Planned.Failure<Origin> failure = planned.failure();
    if (failure != null) {
      if (failure.code().equals("missing-limit")) {
        findings.errorAbout("the arm", failure.tag().site(), failure.code(), failure.message());
      } else {
        findings.error(failure.tag().site(), failure.code(), failure.message());
      }
      lost = true;
    }
  }

  private void deliver(Piece<Origin> piece) {
    Site site = piece.tag().site();
    Trajectory trajectory = piece.trajectory();
    for (Finding warning : piece.warnings()) {
      findings.note(site, Severity.WARNING, warning.code(), warning.message());
    }
    Finding fault = verifier.check(trajectory);
    if (fault != null && findings.errors() == 0) {
      findings.error(site, fault.code(), fault.message());
    }
    World world = piece.tag().world();
    observer.advance(
        site,
        new Stretch(
            periods / rate, trajectory, world, sweep(site, world, trajectory).orElse(null)));
    periods += trajectory.duration() * rate;
    periods = Math.abs(periods - Math.rint(periods)) < ON_THE_ROW ? Math.rint(periods) : periods;
  }

  private Optional<Collision> sweep(Site site, World world, Trajectory trajectory) {
    Optional<Collision> found = world.collisions().sweep(new TrajectoryMotion(trajectory));
    if (found.isPresent() && !(colliding && found.get().time() == 0)) {
      Collision hit = found.get();
      String when =
          Show.time(hit.time())
              + " into this motion ("
              + Show.time(periods / rate + hit.time())
              + " into the task)";
      findings.error(
          site,
          "collision",
          hit.certain()
              ? capitalized(hit.first())
                  + " hits "
                  + hit.second()
                  + " "
                  + when
                  + remedy(world, trajectory)
              : capitalized(hit.first())
                  + " stays too close to "
                  + hit.second()
                  + " to rule out a collision, from "
                  + when
                  + ". Leave more room, or allow it with touch(...).");
    }
    colliding = found.isPresent();
    return found;
  }

  private static String remedy(World world, Trajectory trajectory) {
    JointVector end = new TrajectoryMotion(trajectory).at(trajectory.duration());
    return world.collisions().check(end).isPresent()
        ? ". The arm collides at the target too: move that, or ask for another shoulder, elbow or"
            + " wrist."
        : ". Go round it with a via point, or let a move find its way with avoid: true.";
  }

  private static String capitalized(String phrase) {
    return Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1);
  }
}
