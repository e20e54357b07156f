package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.collision.CollisionModel;
import dev.armature.interpreter.TargetResolver.SourceTarget;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.TypeAssertions;
import dev.armature.model.robot.Socket;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.MotionRequest;
import dev.armature.motion.Trajectory;
import dev.armature.motion.route.TrajectoryMotion;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.BasePlacement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The motion of one step: a line out of the socket that the free end is in, if it is in one; a
 * swing in joint space; and a line into the next socket. All three are worked out before the first
 * begins, since the way down decides which solution the swing may end at.
 */
final class StepMotion {
  /** A free end that is this many metres and radians from its seat has nowhere to go. */
  private static final double SEATED = 1e-7;

  private final CallFrame frame;
  private final MotionSettings settings;
  private final TargetResolver targets;
  private final TaskObserver observer;
  private final TaskState state;
  private final ArmMotionQueue motionQueue;
  private final Chain chain;
  private final Set<Integer> locked;

  /** Without the time, which is that of the whole. */
  private final MotionOptions options;

  private final CollisionModel obstacles;

  StepMotion(
      CallFrame frame,
      MotionSettings settings,
      TaskState state,
      TargetResolver targets,
      TaskObserver observer) {
    this.frame = frame;
    this.settings = settings;
    this.state = state;
    this.targets = targets;
    this.observer = observer;
    motionQueue = state.motionQueue();
    chain = settings.chain();
    locked = settings.locked(motionQueue.joints());
    options = new MotionSettings(settings.arguments().without("time"), chain).forPlanner();
    obstacles = state.armContext().obstacles();
  }

  /** Takes the free end into a socket. If it cannot, the arm is lost and the error reported. */
  void take(Socket goal, double lift, SourceTarget target, List<SourceTarget> via) {
    Pose here = chain.forward(motionQueue.joints());
    Target seat = Target.pose(BasePlacement.seatIn(goal));
    if (via.isEmpty() && seat.distanceTo(here) + seat.angleTo(here) < SEATED) {
      return;
    }
    List<MotionRequest> legs = new ArrayList<>();
    Optional<JointVector> lifted = Optional.of(motionQueue.joints());
    if (BasePlacement.socketAround(state.cell().orElse(null), here).isPresent()) {
      legs.add(new MotionRequest.LinearMove(chain, Target.pose(backed(here, lift)), locked));
      lifted = freeEnd(motionQueue.joints(), legs.get(0), obstacles);
    }
    if (lifted.isPresent()) {
      var lower = new MotionRequest.LinearMove(chain, seat, locked);
      var above = new SourceTarget(new Value.PoseValue(backed(seat.pose(), lift)), target.source());
      Optional<MotionRequest> swing =
          swing(lifted.get(), via, above, all -> landings(all, lower, goal, lift));
      if (swing.isEmpty()) {
        motionQueue.lose();
        return;
      }
      legs.addAll(List.of(swing.get(), lower));
    }
    List<MotionOptions> timed = timed(legs);
    for (int leg = 0; leg < legs.size() && !motionQueue.isLost(); leg++) {
      motionQueue.add(frame, state.armContext().world(), legs.get(leg), timed.get(leg));
    }
    motionQueue.settle(frame);
    if (lifted.isEmpty()) {
      motionQueue.lose(); // the lift has reported why it is not free
    }
  }

  /** Where nothing is free, the nearest solution is taken, and the motion then reports why not. */
  private Optional<MotionRequest> swing(
      JointVector from,
      List<SourceTarget> via,
      SourceTarget above,
      UnaryOperator<List<JointVector>> usable) {
    List<JointVector> points = new ArrayList<>();
    JointVector near = from;
    for (SourceTarget point : via) {
      Optional<JointVector> solved = targets.nearest(frame, point, near, settings);
      if (solved.isEmpty()) {
        return Optional.empty();
      }
      near = solved.get();
      points.add(near);
    }
    List<JointVector> all = targets.quietly(frame, above, near, settings);
    if (all.isEmpty()) {
      state.reporter.error(
          frame,
          DiagnosticCode.OUT_OF_REACH,
          "The arm reaches "
              + TypeAssertions.quote(above.source())
              + ", but not the place in front of it, "
              + above.value().brief()
              + ". Give a smaller lift.");
      return Optional.empty();
    }
    List<JointVector> landing = usable.apply(all);
    boolean routes =
        via.isEmpty() && (!settings.arguments().has("avoid") || settings.arguments().flag("avoid"));
    if (routes && !landing.isEmpty()) {
      return targets.route(frame, obstacles, from, landing, settings);
    }
    List<MotionRequest> swings =
        (landing.isEmpty() ? all : landing)
            .stream()
                .<MotionRequest>map(q -> new MotionRequest.JointMove(chain, q, points))
                .toList();
    return swings.stream()
        .filter(swing -> freeEnd(from, swing, obstacles).isPresent())
        .findFirst()
        .or(() -> Optional.of(swings.get(0)));
  }

  /**
   * Those of some solutions from which the way down is free. If any of them then lets the other end
   * lift out freely, as the next step will have it do, it is only those.
   */
  private List<JointVector> landings(
      List<JointVector> above, MotionRequest lower, Socket goal, double lift) {
    ArmWorld world = state.armContext().world();
    ArmWorld after = world.withStance(world.placement().steppedTo(goal));
    List<JointVector> free = new ArrayList<>();
    List<JointVector> lasting = new ArrayList<>();
    for (JointVector q : above) {
      freeEnd(q, lower, obstacles)
          .ifPresent(
              seated -> {
                free.add(q);
                var next =
                    new MotionRequest.LinearMove(
                        after.chain(),
                        Target.pose(backed(after.chain().forward(seated), lift)),
                        locked);
                freeEnd(seated, next, after.collisions()).ifPresent(end -> lasting.add(q));
              });
    }
    return lasting.isEmpty() ? free : lasting;
  }

  /** Where a motion would end, if it is possible and hits nothing. */
  private Optional<JointVector> freeEnd(
      JointVector from, MotionRequest motion, CollisionModel among) {
    observer.step(frame);
    return motionQueue
        .rehearse(from, motion, options)
        .filter(way -> among.isFree(new TrajectoryMotion(way)))
        .map(Trajectory::end);
  }

  /** Shares a step's time among its legs, in whole periods and as their shortest times compare. */
  private List<MotionOptions> timed(List<MotionRequest> legs) {
    EvaluatedArguments arguments = settings.arguments();
    List<Long> shortest = new ArrayList<>();
    JointVector at = motionQueue.joints();
    for (MotionRequest leg : legs) {
      Trajectory way =
          arguments.has("time") ? motionQueue.rehearse(at, leg, options).orElse(null) : null;
      if (way == null) {
        return Collections.nCopies(legs.size(), options);
      }
      shortest.add(motionQueue.periodsIn(way.duration()));
      at = way.end();
    }
    double rate = state.timeline.rate;
    long least = shortest.stream().mapToLong(Long::longValue).sum();
    long left = motionQueue.periodsIn(arguments.number("time"));
    if (left < least) {
      throw SourceFile.error(
          frame.node(),
          DiagnosticCode.TIME_TOO_SHORT,
          "This step cannot be made in "
              + arguments.get("time").show()
              + " within the arm's limits. Give at least "
              + DisplayFormat.time(least / rate)
              + ".");
    }
    List<MotionOptions> timed = new ArrayList<>();
    for (long own : shortest) {
      long share = own == 0 ? 0 : Math.round((double) left * own / least);
      timed.add(options.withTime(share / rate));
      left -= share;
      least -= own;
    }
    return timed;
  }

  /** An end's z axis points into its socket. */
  private static Pose backed(Pose end, double distance) {
    return end.compose(Pose.of(Vector3.Z.times(-distance)));
  }
}
