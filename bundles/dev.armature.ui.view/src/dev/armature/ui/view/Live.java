package dev.armature.ui.view;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Cell;
import dev.armature.runtime.interpret.Pause;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A running task as it was last seen, and the nudges in which it waits. */
final class Live {
  /** Parallel branches may each be in one. The newest is last. */
  private final List<Pause> pauses = new ArrayList<>();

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

  /** While an arm waits for its operator, no other can be chosen but one that waits too. */
  int lane() {
    return pause().map(this::laneOf).orElse(lane);
  }

  void choose(int other) {
    lane = other;
  }

  /** That of the chosen arm, or else the newest. */
  Optional<Pause> pause() {
    return pauses.stream().reduce((older, newer) -> laneOf(older) == lane ? older : newer);
  }

  void add(Pause pause) {
    pauses.add(pause);
    lane = laneOf(pause);
  }

  void remove(Pause pause) {
    pauses.remove(pause);
  }

  /** No two arms stand in one place, so the pose of the first link tells them apart. */
  private int laneOf(Pause pause) {
    Chain own = pause.chain();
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
