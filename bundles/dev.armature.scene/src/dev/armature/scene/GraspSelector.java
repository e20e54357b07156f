package dev.armature.scene;

import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import dev.armature.model.robot.Gripper;
import dev.armature.model.robot.Tool;
import dev.armature.scene.GripResult.GripMissed;
import dev.armature.scene.GripResult.MissReason;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides what a gripper takes when it closes. */
final class GraspSelector {
  /** Parts whose distances differ by less than this are equally near. */
  private static final double TIE_TOLERANCE = 1e-6;

  private GraspSelector() {}

  /** See {@link ArmWorld#grip}. */
  static GripResult select(ArmWorld world, JointVector q, @Nullable String name) {
    if (world.placement().reversed()) {
      return new GripMissed(
          MissReason.NO_GRIPPER,
          "The arm stands on its tool's end. Take another step to free that.");
    }
    Tool tool = world.tool();
    Gripper gripper = tool == null ? null : tool.getGripper();
    if (gripper == null) {
      return new GripMissed(
          MissReason.NO_GRIPPER, "The arm has no gripper. Mount a tool that has one.");
    }
    Optional<String> held = world.held();
    if (held.isPresent()) {
      return new GripMissed(
          MissReason.ALREADY_HOLDING,
          "The gripper still holds " + DisplayNames.part(held.get()) + ". Release it first.");
    }
    Vector3 centre = world.chain().forward(q).position();
    PartInstance nearest = nearest(world.instances(), centre, name);
    if (nearest == null) {
      String what = name == null ? "part" : DisplayNames.part(name);
      return new GripMissed(
          MissReason.NO_SUCH_PART, "There is no " + what + " to grip. Add it to the cell.");
    }
    double distance = nearest.distanceTo(centre);
    if (distance > gripper.getReach() + TIE_TOLERANCE) {
      return new GripMissed(
          MissReason.OUT_OF_REACH,
          "The gripper closes on nothing: "
              + DisplayNames.part(nearest.name())
              + " is "
              + DisplayFormat.length(distance)
              + " from the tool centre, and the gripper reaches "
              + DisplayFormat.length(gripper.getReach())
              + ". Move closer first.");
    }
    int lastLink = world.chain().segments().size();
    PartInstance taken =
        nearest.movedTo(
            lastLink, world.chain().linkPoses(q).get(lastLink).inverse().compose(nearest.pose()));
    return new GripResult.GripHeld(world.replacing(taken), taken.name());
  }

  /** Where parts touch, the tool is as near one surface as the other; then their origins decide. */
  private static @Nullable PartInstance nearest(
      List<PartInstance> instances, Vector3 centre, @Nullable String name) {
    List<PartInstance> candidates =
        instances.stream()
            .filter(p -> !p.isHeldByOtherArm() && (name == null || p.hasName(name)))
            .toList();
    double[] distances = candidates.stream().mapToDouble(p -> p.distanceTo(centre)).toArray();
    double minDistance = Arrays.stream(distances).min().orElse(0);
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] <= minDistance + TIE_TOLERANCE)
        .mapToObj(candidates::get)
        .min(Comparator.comparingDouble(instance -> instance.pose().position().distanceTo(centre)))
        .orElse(null);
  }
}
