package dev.armature.interpreter;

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
import dev.armature.motion.online.OnlineTrajectoryGenerator;
import dev.armature.motion.route.TrajectoryMotion;
import java.util.Optional;

/**
 * Takes an arm after a goal that may change, one period at a time. A step is taken only if the arm
 * could then still stop clear of everything, so there is always a safe way on.
 */
final class OnlineTargetTracker {
  /** How near it goes to things, in metres. */
  private static final double MARGIN = 0.002;

  private final CallFrame frame;
  private final TaskState state;
  private final ArmMotionQueue motionQueue;
  private final Chain chain;
  private final Value.Quantity speed;
  private OnlineTrajectoryGenerator generator;

  /**
   * For an arm that has settled.
   *
   * @param usual the part of the speed limits to use if the options give no speed
   */
  OnlineTargetTracker(CallFrame frame, TaskState state, MotionSettings settings, double usual) {
    this.frame = frame;
    this.state = state;
    motionQueue = state.motionQueue();
    chain = settings.chain();
    speed = settings.speedOr(usual);
    generator =
        OnlineTrajectoryGenerator.atRest(chain, motionQueue.joints(), 1 / state.timeline.rate);
  }

  JointVector position() {
    return generator.position();
  }

  boolean isAt(JointVector goal) {
    return generator.isAtRest() && position().distanceTo(goal) < 1e-9;
  }

  /** Spends a period heading for a goal or, if it says what is in the way, slowing down. */
  Optional<String> toward(JointVector goal) {
    generator
        .refusal(goal)
        .ifPresent(
            diagnostic -> {
              throw SourceFile.error(frame.node(), diagnostic.code(), diagnostic.message());
            });
    if (isAt(goal)) {
      slow();
      return Optional.empty();
    }
    OnlineTrajectoryGenerator.OnlineStep step = generator.step(goal, partOfLimits());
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
    if (generator.isAtRest()) {
      motionQueue.pause(frame, state.armContext().world(), 1);
    } else {
      take(generator.slow());
    }
  }

  void halt() {
    while (!generator.isAtRest()) {
      slow();
    }
  }

  private void take(OnlineTrajectoryGenerator.OnlineStep step) {
    generator = step.next();
    motionQueue.follow(frame, state.armContext().world(), step.trajectory(), generator.position());
  }

  private Optional<String> obstacle(OnlineTrajectoryGenerator.OnlineStep step) {
    CollisionModel world = state.armContext().obstacles();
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
