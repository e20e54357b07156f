package dev.armature.render.scene;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.CompiledArm.LinkMount;
import dev.armature.model.robot.Tool;
import dev.armature.scene.DisplayNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The look of an arm and its tool: their own shapes where they have any, and castings elsewhere.
 */
final class ArmVisuals {
  private final Chain chain;
  private final GeneratedLinkMeshes castings;
  private final List<LinkVisual> visuals = new ArrayList<>();
  private final BitSet generated = new BitSet();

  ArmVisuals(CompiledArm arm, @Nullable Tool tool) {
    chain = arm.chain(tool);
    castings = new GeneratedLinkMeshes(arm);
    int last = chain.segments().size();
    generated.set(0, last + 1);
    var unreadable = new BitSet();
    for (LinkMount mount : arm.mounts()) {
      List<LinkVisual> own =
          ShapeMeshes.of(
              mount.link(), DisplayNames.link(arm, mount), mount.index(), DefaultColours.SHELL);
      own.forEach(visual -> visuals.add(visual.placed(mount.offset())));
      if (!own.isEmpty()) {
        generated.clear(mount.index());
      } else if (!mount.link().getShapes().isEmpty()) {
        unreadable.set(mount.index());
      }
    }
    boolean shaped = !visuals.isEmpty();
    generated.or(unreadable);
    generated.stream()
        .filter(link -> unreadable.get(link) || !shaped || !castings.isStub(link))
        .forEach(link -> visuals.addAll(castings.link(link)));
    if (tool != null) {
      List<LinkVisual> own =
          ShapeMeshes.of(tool, DisplayNames.tool(tool), last, DefaultColours.STEEL);
      (own.isEmpty() ? castings.tool(tool) : own)
          .forEach(visual -> visuals.add(visual.placed(arm.flangeChain().tip())));
    }
  }

  /** Each in its link's frame. Only the rods of sliders depend on the joints. */
  List<LinkVisual> visuals(JointVector joints) {
    List<LinkVisual> all = new ArrayList<>(visuals);
    for (int link = generated.nextSetBit(1); link > 0; link = generated.nextSetBit(link + 1)) {
      castings.rod(link, joints.get(chain.segments().get(link - 1).joint())).ifPresent(all::add);
    }
    return all;
  }

  /** A point on a link's axis, in its frame. For the base, where the arm stands. */
  Vector3 joint(int link) {
    return castings.joint(link);
  }

  /** How thick the links are, about. */
  double radius() {
    return castings.radius();
  }

  /** A length that no point of the arm's skeleton is farther than from its foot. */
  double reach() {
    double reach = 0;
    Vector3 from = joint(0);
    for (int link = 1; link <= chain.segments().size(); link++) {
      Segment segment = chain.segments().get(link - 1);
      var range = chain.joints().get(segment.joint()).range();
      reach += from.distanceTo(segment.origin().apply(joint(link)));
      if (range.isBounded()) {
        Vector3 lower = segment.poseAt(range.lower()).position();
        reach += lower.distanceTo(segment.poseAt(range.upper()).position());
      }
      from = joint(link);
    }
    return Math.max(4 * radius(), reach + from.distanceTo(chain.tip().position()));
  }
}
