package dev.armature.runtime.interpret;

import dev.armature.base.Show;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Failure;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Expect;
import dev.armature.model.robot.Socket;
import dev.armature.motion.Motion;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.Trajectory;
import dev.armature.motion.route.TrajectoryMotion;
import dev.armature.runtime.interpret.Targets.Written;
import dev.armature.scene.Stance;
import dev.armature.scene.World;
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
final class Stride {
  /** A free end that is this many metres and radians from its seat has nowhere to go. */
  private static final double SEATED = 1e-7;

  private final Site site;
  private final MotionSettings settings;
  private final Targets targets;
  private final Observer observer;
  private final TaskState state;
  private final Mover mover;
  private final Chain chain;
  private final Set<Integer> locked;

  /** Without the time, which is that of the whole. */
  private final MotionOptions options;

  private final CollisionModel obstacles;

  Stride(Site site, MotionSettings settings, TaskState state, Targets targets, Observer observer) {
    this.site = site;
    this.settings = settings;
    this.state = state;
    this.targets = targets;
    this.observer = observer;
    mover = state.mover();
    chain = settings.chain();
    locked = settings.locked(mover.joints());
    options = new MotionSettings(settings.given().without("time"), chain).forPlanner();
    obstacles = state.workcell().obstacles();
  }

  /** Takes the free end into a socket. If it cannot, the arm is lost and the error reported. */
  void take(Socket goal, double lift, Written target, List<Written> via) {
    Pose here = chain.forward(mover.joints());
    Target seat = Target.pose(Stance.seatIn(goal));
    if (via.isEmpty() && seat.distanceTo(here) + seat.angleTo(here) < SEATED) {
      return;
    }
    List<Motion> legs = new ArrayList<>();
    Optional<JointVector> lifted = Optional.of(mover.joints());
    if (Stance.socketAround(state.cell().orElse(null), here).isPresent()) {
      legs.add(new Motion.Line(chain, Target.pose(backed(here, lift)), locked));
      lifted = freeEnd(mover.joints(), legs.get(0), obstacles);
    }
    if (lifted.isPresent()) {
      var lower = new Motion.Line(chain, seat, locked);
      var above = new Written(new Value.PoseValue(backed(seat.pose(), lift)), target.source());
      Optional<Motion> swing =
          swing(lifted.get(), via, above, all -> landings(all, lower, goal, lift));
      if (swing.isEmpty()) {
        mover.lose();
        return;
      }
      legs.addAll(List.of(swing.get(), lower));
    }
    List<MotionOptions> timed = timed(legs);
    for (int leg = 0; leg < legs.size() && !mover.isLost(); leg++) {
      mover.add(site, state.workcell().world(), legs.get(leg), timed.get(leg));
    }
    mover.settle(site);
    if (lifted.isEmpty()) {
      mover.lose(); // the lift has reported why it is not free
    }
  }

  /** Where nothing is free, the nearest solution is taken, and the motion then reports why not. */
  private Optional<Motion> swing(
      JointVector from, List<Written> via, Written above, UnaryOperator<List<JointVector>> usable) {
    List<JointVector> points = new ArrayList<>();
    JointVector near = from;
    for (Written point : via) {
      Optional<JointVector> solved = targets.nearest(site, point, near, settings);
      if (solved.isEmpty()) {
        return Optional.empty();
      }
      near = solved.get();
      points.add(near);
    }
    List<JointVector> all = targets.quietly(site, above, near, settings);
    if (all.isEmpty()) {
      state.findings.error(
          site,
          Failure.OUT_OF_REACH,
          "The arm reaches "
              + Expect.quote(above.source())
              + ", but not the place in front of it, "
              + above.value().brief()
              + ". Give a smaller lift.");
      return Optional.empty();
    }
    List<JointVector> landing = usable.apply(all);
    boolean routes =
        via.isEmpty() && (!settings.given().has("avoid") || settings.given().flag("avoid"));
    if (routes && !landing.isEmpty()) {
      return targets.route(site, obstacles, from, landing, settings);
    }
    List<Motion> swings =
        (landing.isEmpty() ? all : landing)
            .stream().<Motion>map(q -> new Motion.Move(chain, q, points)).toList();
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
      List<JointVector> above, Motion lower, Socket goal, double lift) {
    World world = state.workcell().world();
    World after = world.withStance(world.stance().steppedTo(goal));
    List<JointVector> free = new ArrayList<>();
    List<JointVector> lasting = new ArrayList<>();
    for (JointVector q : above) {
      freeEnd(q, lower, obstacles)
          .ifPresent(
              seated -> {
                free.add(q);
                var next =
                    new Motion.Line(
                        after.chain(),
                        Target.pose(backed(after.chain().forward(seated), lift)),
                        locked);
                freeEnd(seated, next, after.collisions()).ifPresent(end -> lasting.add(q));
              });
    }
    return lasting.isEmpty() ? free : lasting;
  }

  /** Where a motion would end, if it is possible and hits nothing. */
  private Optional<JointVector> freeEnd(JointVector from, Motion motion, CollisionModel among) {
    observer.step(site);
    return mover
        .rehearse(from, motion, options)
        .filter(way -> among.isFree(new TrajectoryMotion(way)))
        .map(Trajectory::end);
  }

  /** Shares a step's time among its legs, in whole periods and as their shortest times compare. */
  private List<MotionOptions> timed(List<Motion> legs) {
    Given given = settings.given();
    List<Long> shortest = new ArrayList<>();
    JointVector at = mover.joints();
    for (Motion leg : legs) {
      Trajectory way = given.has("time") ? mover.rehearse(at, leg, options).orElse(null) : null;
      if (way == null) {
        return Collections.nCopies(legs.size(), options);
      }
      shortest.add(mover.periodsIn(way.duration()));
      at = way.end();
    }
    double rate = state.timeline.rate;
    long least = shortest.stream().mapToLong(Long::longValue).sum();
    long left = mover.periodsIn(given.number("time"));
    if (left < least) {
      throw SourceFile.error(
          site.node(),
          "time-too-short",
          "This step cannot be made in "
              + given.get("time").show()
              + " within the arm's limits. Give at least "
              + Show.time(least / rate)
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
