package dev.armature.interpreter;

import static dev.armature.runtime.device.ControlRates.ON_THE_ROW;

import dev.armature.collision.Collision;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ast.Track;
import dev.armature.motion.StationaryTrajectory;
import dev.armature.motion.Trajectory;
import dev.armature.motion.TrajectorySlice;
import dev.armature.planner.ArmSegment;
import dev.armature.planner.TimeSlice;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.MultiArmWorld;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the task's one clock, and merges what the arms do into stretches. A stretch ends wherever
 * any arm's motion or wait does, and is swept for collisions before the observer gets it.
 */
final class TaskTimeline {
  /** Ends that are fewer periods apart than this are one. */
  private static final double TOGETHER = 1e-9;

  /**
   * A motion or a wait that is under way.
   *
   * @param world as it was at the statement; only its tool counts, since parts may have moved
   * @param start with end, in periods
   */
  record ActiveMotion(
      CallFrame frame, Trajectory trajectory, ArmWorld world, double start, double end) {}

  final double rate;
  final CollisionMonitor collisionMonitor;
  private final TaskObserver observer;
  private final SortedMap<Integer, ActiveMotion> actives = new TreeMap<>();
  private final List<JointVector> joints = new ArrayList<>();
  private MultiArmWorld cellWorld;

  /** The crew of the latest stretch, kept for the collision models that it has built. */
  private MultiArmWorld swept;

  private Map<String, Pose> sighted = Map.of();
  private double periods;
  private int armIndex;

  /** Lets time pass until the turn that has just been added is over. */
  private Runnable waiting = this::advance;

  TaskTimeline(
      MultiArmWorld cellWorld, double rate, TaskObserver observer, DiagnosticReporter reporter) {
    this.cellWorld = cellWorld;
    this.rate = rate;
    this.observer = observer;
    swept = cellWorld;
    collisionMonitor = new CollisionMonitor(reporter, rate);
    cellWorld.worlds().forEach(world -> joints.add(world.chain().home()));
  }

  /** The time at the end of what the observer has been given. */
  double now() {
    return periods / rate;
  }

  /** The fewest periods that last as long as that. */
  long periodsIn(double seconds) {
    return (long) Math.ceil(seconds * rate - ON_THE_ROW);
  }

  /** The arm that statements are about. */
  int armIndex() {
    return armIndex;
  }

  void use(int other) {
    armIndex = other;
  }

  MultiArmWorld cellWorld() {
    return cellWorld;
  }

  void change(MultiArmWorld changed) {
    cellWorld = changed;
  }

  /** Notes where a sensor sees its target from now on, or that it does not. */
  void sight(String sensor, Optional<Pose> target) {
    Map<String, Pose> changed = new TreeMap<>(sighted);
    changed.compute(sensor, (name, old) -> target.orElse(null));
    sighted = Collections.unmodifiableMap(changed);
  }

  /** Where each arm is now, which may be in the middle of a motion. */
  List<JointVector> joints() {
    return List.copyOf(joints);
  }

  /** Says where an arm stands that is not moving. */
  void put(int arm, JointVector at) {
    joints.set(arm, at);
  }

  /** While branches run, they pass the time by letting each other run. Null ends that. */
  void share(@Nullable Runnable giveWay) {
    waiting = giveWay == null ? this::advance : giveWay;
  }

  /** Has an arm move or wait, and returns when it has done so. */
  void play(int arm, CallFrame frame, Trajectory trajectory, ArmWorld world) {
    double end = periods + trajectory.duration() * rate;
    end = Math.abs(end - Math.rint(end)) < ON_THE_ROW ? Math.rint(end) : end;
    actives.put(arm, new ActiveMotion(frame, trajectory, world, periods, end));
    if (!(trajectory instanceof StationaryTrajectory) || frame.node() instanceof Track) {
      observer.planned(arm, frame, trajectory);
    }
    waiting.run();
  }

  boolean isBusy(int arm) {
    return actives.containsKey(arm);
  }

  boolean isIdle() {
    return actives.isEmpty();
  }

  /** Hands on the stretch up to the next end of a turn. There must be a turn. */
  void advance() {
    ActiveMotion first =
        Collections.min(actives.values(), Comparator.comparingDouble(ActiveMotion::end));
    List<ArmSegment> segments = segments(Math.max(0, first.trajectory.duration() - into(first)));
    Collision collision =
        collisionMonitor.sweep(crewOf(segments), segments, actives, periods).orElse(null);
    SortedMap<Integer, CallFrame> frames = new TreeMap<>();
    actives.forEach((arm, active) -> frames.put(arm, active.frame));
    armIndex = frames.firstKey();
    observer.advance(frames, new TimeSlice(now(), segments, collision, sighted));
    periods = first.end;
    for (int arm : frames.keySet()) {
      joints.set(arm, segments.get(arm).jointsAt(Double.POSITIVE_INFINITY));
    }
    actives.values().removeIf(active -> active.end - periods < TOGETHER);
  }

  /** The arms as they are now, for no time. A collision is reported. */
  TimeSlice checkStanding(CallFrame frame, String when) {
    List<ArmSegment> segments = segments(0);
    return new TimeSlice(
        now(),
        segments,
        collisionMonitor.check(frame, crewOf(segments), joints, when).orElse(null),
        sighted);
  }

  private double into(ActiveMotion active) {
    return (periods - active.start) / rate;
  }

  private List<ArmSegment> segments(double duration) {
    List<ArmSegment> segments = new ArrayList<>();
    for (ArmWorld world : cellWorld.worlds()) {
      ActiveMotion active = actives.get(segments.size());
      if (active == null) {
        segments.add(
            new ArmSegment(
                new StationaryTrajectory(world.chain(), joints.get(segments.size()), duration),
                world));
      } else {
        ArmWorld then =
            active.world.tool() == world.tool() ? world : active.world.withPartsOf(world);
        segments.add(
            new ArmSegment(TrajectorySlice.of(active.trajectory, into(active), duration), then));
      }
    }
    return segments;
  }

  private MultiArmWorld crewOf(List<ArmSegment> segments) {
    List<ArmWorld> worlds = segments.stream().map(ArmSegment::world).toList();
    swept = worlds.equals(swept.worlds()) ? swept : new MultiArmWorld(worlds);
    return swept;
  }
}
