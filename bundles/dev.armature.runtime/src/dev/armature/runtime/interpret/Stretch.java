package dev.armature.runtime.interpret;

import dev.armature.collision.Collision;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.motion.Trajectory;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a task's time in which each arm makes one motion, or a part of one, or stands still.
 * Immutable.
 *
 * @param start seconds since the task began
 * @param lanes one for each of the task's arms, all equally long
 * @param collision the first one in it, with its time counted from the start of the stretch
 * @param sighted where each sensor saw its target when the task last read it, by the sensor's name
 */
public record Stretch(
    double start, List<Lane> lanes, @Nullable Collision collision, Map<String, Pose> sighted) {
  public Stretch {
    lanes = List.copyOf(lanes);
  }

  /** A stretch of a task that has read no sensor. */
  public Stretch(double start, List<Lane> lanes, @Nullable Collision collision) {
    this(start, lanes, collision, Map.of());
  }

  /** The first arm's. */
  public Trajectory trajectory() {
    return lanes.get(0).trajectory();
  }

  /** The first arm's tool, the cell and the parts, as they are throughout. */
  public World world() {
    return lanes.get(0).world();
  }

  public double end() {
    return start + trajectory().duration();
  }

  /** Whether any arm moves. */
  public boolean isMotion() {
    return lanes.stream().anyMatch(Lane::isMotion);
  }

  /**
   * The first arm's joints at a time since the task began; outside the stretch, at its nearer end.
   */
  public JointVector jointsAt(double time) {
    return lanes.get(0).jointsAt(time - start);
  }

  /** Every arm at such a time. */
  public List<Posed> armsAt(double time) {
    return lanes.stream()
        .map(lane -> new Posed(lane.world(), lane.jointsAt(time - start), sighted))
        .toList();
  }

  /** Each arm's trajectory by the arm's name, in the order of the lanes. */
  public Map<String, Trajectory> trajectories() {
    Map<String, Trajectory> named = new LinkedHashMap<>();
    lanes.forEach(lane -> named.put(lane.arm().getName(), lane.trajectory()));
    return named;
  }
}
