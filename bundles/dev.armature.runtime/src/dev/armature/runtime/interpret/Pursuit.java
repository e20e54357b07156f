package dev.armature.runtime.interpret;

import dev.armature.collision.Clearance;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.motion.Trajectory;
import dev.armature.motion.online.Tracker;
import dev.armature.motion.route.TrajectoryMotion;
import java.util.Optional;

/**
 * Takes an arm after a goal that may change, one period at a time. A step is taken only if the arm
 * could then still stop clear of everything, so there is always a safe way on.
 */
final class Pursuit {
  /** How near it goes to things, in metres. */
  private static final double MARGIN = 0.002;

  private final Site site;
  private final TaskState state;
  private final Mover mover;
  private final Chain chain;
  private final Value.Quantity speed;
  private Tracker tracker;

  /**
   * For an arm that has settled.
   *
   * @param usual the part of the speed limits to use if the options give no speed
   */
  Pursuit(Site site, TaskState state, MotionSettings settings, double usual) {
    this.site = site;
    this.state = state;
    mover = state.mover();
    chain = settings.chain();
    speed = settings.speedOr(usual);
    tracker = Tracker.atRest(chain, mover.joints(), 1 / state.timeline.rate);
  }

  JointVector position() {
    return tracker.position();
  }

  boolean isAt(JointVector goal) {
    return tracker.isAtRest() && position().distanceTo(goal) < 1e-9;
  }

  /** Spends a period heading for a goal or, if it says what is in the way, slowing down. */
  Optional<String> toward(JointVector goal) {
    tracker
        .refusal(goal)
        .ifPresent(
            finding -> {
              throw SourceFile.error(site.node(), finding.code(), finding.message());
            });
    if (isAt(goal)) {
      slow();
      return Optional.empty();
    }
    Tracker.Step step = tracker.step(goal, partOfLimits());
    Optional<String> obstacle = obstacle(step);
    if (obstacle.isEmpty()) {
      take(step);
    } else {
      slow();
    }
    return obstacle;
  }

  /** Spends a period slowing down, or standing. */
  void slow() {
    if (tracker.isAtRest()) {
      mover.pause(site, state.workcell().world(), 1);
    } else {
      take(tracker.slow());
    }
  }

  void halt() {
    while (!tracker.isAtRest()) {
      slow();
    }
  }

  private void take(Tracker.Step step) {
    tracker = step.next();
    mover.follow(site, state.workcell().world(), step.trajectory(), tracker.position());
  }

  private Optional<String> obstacle(Tracker.Step step) {
    CollisionModel world = state.workcell().obstacles();
    Trajectory braking = step.next().brake();
    var stopping = new TrajectoryMotion(braking);
    Optional<String> hit =
        world
            .sweep(new TrajectoryMotion(step.trajectory()))
            .or(() -> world.sweep(stopping))
            .map(collision -> collision.first() + " would hit " + collision.second());
    return hit.or(
        () ->
            world
                .clearance(braking.end())
                .filter(gap -> gap.distance() < MARGIN)
                .filter(
                    gap ->
                        gap.distance() + 1e-9
                            < world.clearance(position()).map(Clearance::distance).orElse(0.0))
                .map(gap -> gap.first() + " would hit " + gap.second()));
  }

  /** A speed in mm/s or deg/s is kept by slowing all joints alike, as if all worked together. */
  private double partOfLimits() {
    if (speed.dimension().equals(Dimension.NUMBER)) {
      return speed.amount();
    }
    var jacobian = chain.jacobian(position());
    double fastest = 0;
    for (int j = 0; j < chain.size(); j++) {
      Joint joint = chain.joints().get(j);
      double limit = Double.isFinite(joint.limits().speed()) ? joint.limits().speed() : 0;
      if (speed.dimension().equals(Dimension.SPEED)) {
        fastest +=
            limit
                * Math.hypot(
                    jacobian.get(0, j), Math.hypot(jacobian.get(1, j), jacobian.get(2, j)));
      } else if (joint.kind() == JointKind.REVOLUTE) {
        fastest = Math.max(fastest, limit);
      }
    }
    return Math.min(1, speed.amount() / fastest);
  }
}
