package dev.armature.ui.view;

import dev.armature.interpreter.NudgeSession;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Cell;
import dev.armature.scene.ArmState;
import dev.armature.scene.ArmWorld;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A running task as it was last seen, and the nudge in which it waits. */
final class LiveRunState {
  private @Nullable NudgeSession nudge;
  private List<ArmState> arms;
  private double time;
  private int armIndex;

  LiveRunState(List<ArmState> arms, double time, int armIndex) {
    this.armIndex = armIndex;
    update(arms, time);
  }

  void update(List<ArmState> now, double seconds) {
    arms = List.copyOf(now);
    time = seconds;
    armIndex = armIndex < arms.size() ? armIndex : 0;
  }

  List<ArmState> arms() {
    return arms;
  }

  double time() {
    return time;
  }

  int armIndex() {
    return armIndex;
  }

  /** While an arm waits for its operator, no other can be chosen. */
  void choose(int other) {
    armIndex = nudge == null ? other : armIndex;
  }

  Optional<NudgeSession> nudge() {
    return Optional.ofNullable(nudge);
  }

  void beginNudge(NudgeSession next) {
    nudge = next;
    armIndex = armIndexOf(next.chain());
  }

  void endNudge(NudgeSession ended) {
    nudge = nudge == ended ? null : nudge;
  }

  /** No two arms stand in one place, so the pose of the first link tells them apart. */
  private int armIndexOf(Chain own) {
    JointVector zero = JointVector.zero(own.size());
    return IntStream.range(0, arms.size())
        .filter(
            index -> {
              Chain chain = arms.get(index).world().chain();
              return chain.size() == own.size()
                  && chain.linkPoses(zero).get(1).equals(own.linkPoses(zero).get(1));
            })
        .findFirst()
        .orElse(armIndex);
  }

  /** Whether its first arm and its cell are those of a world. */
  boolean beganIn(ArmWorld own) {
    ArmWorld first = arms.get(0).world();
    return isSameArm(own, first) && cellName(own).equals(cellName(first));
  }

  private static Optional<String> cellName(ArmWorld world) {
    return Optional.ofNullable(world.cell()).map(Cell::getName);
  }

  /** Each check and each run makes new objects, so an arm is known by its names. */
  static boolean isSameArm(ArmWorld one, ArmWorld other) {
    return Objects.equals(one.arm().arm().getName(), other.arm().arm().getName())
        && jointNames(one).equals(jointNames(other));
  }

  private static List<String> jointNames(ArmWorld world) {
    return world.chain().joints().stream().map(Joint::name).toList();
  }
}
