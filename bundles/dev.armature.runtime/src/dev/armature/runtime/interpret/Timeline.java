package dev.armature.runtime.interpret;

import static dev.armature.runtime.device.Rates.ON_THE_ROW;

import dev.armature.collision.Collision;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ast.Track;
import dev.armature.motion.Slice;
import dev.armature.motion.Standstill;
import dev.armature.motion.Trajectory;
import dev.armature.scene.Crew;
import dev.armature.scene.World;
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
final class Timeline {
  /** Ends that are fewer periods apart than this are one. */
  private static final double TOGETHER = 1e-9;

  /**
   * A motion or a wait that is under way.
   *
   * @param world as it was at the statement; only its tool counts, since parts may have moved
   * @param start with end, in periods
   */
  record Turn(Site site, Trajectory trajectory, World world, double start, double end) {}

  final double rate;
  final Lookout lookout;
  private final Observer observer;
  private final SortedMap<Integer, Turn> turns = new TreeMap<>();
  private final List<JointVector> joints = new ArrayList<>();
  private Crew crew;

  /** The crew of the latest stretch, kept for the collision models that it has built. */
  private Crew swept;

  private Map<String, Pose> sighted = Map.of();
  private double periods;
  private int lane;

  /** Lets time pass until the turn that has just been added is over. */
  private Runnable waiting = this::advance;

  Timeline(Crew crew, double rate, Observer observer, Findings findings) {
    this.crew = crew;
    this.rate = rate;
    this.observer = observer;
    swept = crew;
    lookout = new Lookout(findings, rate);
    crew.worlds().forEach(world -> joints.add(world.chain().home()));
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
  int lane() {
    return lane;
  }

  void use(int other) {
    lane = other;
  }

  Crew crew() {
    return crew;
  }

  void change(Crew changed) {
    crew = changed;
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
  void play(int arm, Site site, Trajectory trajectory, World world) {
    double end = periods + trajectory.duration() * rate;
    end = Math.abs(end - Math.rint(end)) < ON_THE_ROW ? Math.rint(end) : end;
    turns.put(arm, new Turn(site, trajectory, world, periods, end));
    if (!(trajectory instanceof Standstill) || site.node() instanceof Track) {
      observer.planned(arm, site, trajectory);
    }
    waiting.run();
  }

  boolean isBusy(int arm) {
    return turns.containsKey(arm);
  }

  boolean isIdle() {
    return turns.isEmpty();
  }

  /** Hands on the stretch up to the next end of a turn. There must be a turn. */
  void advance() {
    Turn first = Collections.min(turns.values(), Comparator.comparingDouble(Turn::end));
    List<Lane> lanes = lanes(Math.max(0, first.trajectory.duration() - into(first)));
    Collision collision = lookout.sweep(crewOf(lanes), lanes, turns, periods).orElse(null);
    SortedMap<Integer, Site> sites = new TreeMap<>();
    turns.forEach((arm, turn) -> sites.put(arm, turn.site));
    lane = sites.firstKey();
    observer.advance(sites, new Stretch(now(), lanes, collision, sighted));
    periods = first.end;
    for (int arm : sites.keySet()) {
      joints.set(arm, lanes.get(arm).jointsAt(Double.POSITIVE_INFINITY));
    }
    turns.values().removeIf(turn -> turn.end - periods < TOGETHER);
  }

  /** The arms as they are now, for no time. A collision is reported. */
  Stretch checkStanding(Site site, String when) {
    List<Lane> lanes = lanes(0);
    return new Stretch(
        now(), lanes, lookout.check(site, crewOf(lanes), joints, when).orElse(null), sighted);
  }

  private double into(Turn turn) {
    return (periods - turn.start) / rate;
  }

  private List<Lane> lanes(double duration) {
    List<Lane> lanes = new ArrayList<>();
    for (World world : crew.worlds()) {
      Turn turn = turns.get(lanes.size());
      if (turn == null) {
        lanes.add(
            new Lane(new Standstill(world.chain(), joints.get(lanes.size()), duration), world));
      } else {
        World then = turn.world.tool() == world.tool() ? world : turn.world.withPartsOf(world);
        lanes.add(new Lane(Slice.of(turn.trajectory, into(turn), duration), then));
      }
    }
    return lanes;
  }

  private Crew crewOf(List<Lane> lanes) {
    List<World> worlds = lanes.stream().map(Lane::world).toList();
    swept = worlds.equals(swept.worlds()) ? swept : new Crew(worlds);
    return swept;
  }
}
