package dev.armature.ui.view;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Cell;
import dev.armature.runtime.interpret.Pause;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A running task as it was last seen, and the nudge in which it waits. */
final class Live {
  private @Nullable Pause pause;
  private List<Posed> arms;
  private double time;
  private int lane;

  Live(List<Posed> arms, double time, int lane) {
    this.lane = lane;
    update(arms, time);
  }

  void update(List<Posed> now, double seconds) {
    arms = List.copyOf(now);
    time = seconds;
    lane = lane < arms.size() ? lane : 0;
  }

  List<Posed> arms() {
    return arms;
  }

  double time() {
    return time;
  }

  int lane() {
    return lane;
  }

  /** While an arm waits for its operator, no other can be chosen. */
  void choose(int other) {
    lane = pause == null ? other : lane;
  }

  Optional<Pause> pause() {
    return Optional.ofNullable(pause);
  }

  void attend(Pause next) {
    pause = next;
    lane = laneOf(next.chain());
  }

  void dismiss(Pause ended) {
    pause = pause == ended ? null : pause;
  }

  /** No two arms stand in one place, so the pose of the first link tells them apart. */
  private int laneOf(Chain own) {
    JointVector zero = JointVector.zero(own.size());
    return IntStream.range(0, arms.size())
        .filter(
            index -> {
              Chain chain = arms.get(index).world().chain();
              return chain.size() == own.size()
                  && chain.linkPoses(zero).get(1).equals(own.linkPoses(zero).get(1));
            })
        .findFirst()
        .orElse(lane);
  }

  /** Whether its first arm and its cell are those of a world. */
  boolean beganIn(World own) {
    World first = arms.get(0).world();
    return isSameArm(own, first) && cellName(own).equals(cellName(first));
  }

  private static Optional<String> cellName(World world) {
    return Optional.ofNullable(world.cell()).map(Cell::getName);
  }

  /** Each check and each run makes new objects, so an arm is known by its names. */
  static boolean isSameArm(World one, World other) {
    return Objects.equals(one.arm().arm().getName(), other.arm().arm().getName())
        && jointNames(one).equals(jointNames(other));
  }

  private static List<String> jointNames(World world) {
    return world.chain().joints().stream().map(Joint::name).toList();
  }
}
