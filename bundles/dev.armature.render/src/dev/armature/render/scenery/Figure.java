package dev.armature.render.scenery;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.CompiledArm.Mount;
import dev.armature.model.robot.Tool;
import dev.armature.scene.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The look of an arm and its tool: their own shapes where they have any, and castings elsewhere.
 */
final class Figure {
  private final Chain chain;
  private final Castings castings;
  private final List<Piece> pieces = new ArrayList<>();
  private final BitSet generated = new BitSet();

  Figure(CompiledArm arm, @Nullable Tool tool) {
    chain = arm.chain(tool);
    castings = new Castings(arm);
    int last = chain.segments().size();
    generated.set(0, last + 1);
    var unreadable = new BitSet();
    for (Mount mount : arm.mounts()) {
      List<Piece> own = Shapes.of(mount.link(), Names.link(arm, mount), mount.index(), Paint.SHELL);
      own.forEach(piece -> pieces.add(piece.placed(mount.offset())));
      if (!own.isEmpty()) {
        generated.clear(mount.index());
      } else if (!mount.link().getShapes().isEmpty()) {
        unreadable.set(mount.index());
      }
    }
    boolean shaped = !pieces.isEmpty();
    generated.or(unreadable);
    generated.stream()
        .filter(link -> unreadable.get(link) || !shaped || !castings.isStub(link))
        .forEach(link -> pieces.addAll(castings.link(link)));
    if (tool != null) {
      List<Piece> own = Shapes.of(tool, Names.tool(tool), last, Paint.STEEL);
      (own.isEmpty() ? castings.tool(tool) : own)
          .forEach(piece -> pieces.add(piece.placed(arm.flangeChain().tip())));
    }
  }

  /** Each in its link's frame. Only the rods of sliders depend on the joints. */
  List<Piece> pieces(JointVector joints) {
    List<Piece> all = new ArrayList<>(pieces);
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
