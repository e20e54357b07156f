package dev.armature.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.Shape;
import dev.armature.collision.Solid;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Tool;
import dev.armature.scene.Skeleton.Bone;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The capsules that stand in for links and tools that have no shapes, to check and to draw. {@link
 * Collider#at} tells where each is.
 */
public final class StandIns {
  private static final double RADIUS_PER_LENGTH = 25.0 / 200;
  private static final double RADIUS_WITHOUT_LENGTH = 0.025;
  private static final double TOOL_PER_LINK_RADIUS = 0.2;

  /** How many radii of a link that starts at the foot may sink into the floor. */
  private static final double ROOT = 3;

  private final Chain chain;
  private final Skeleton skeleton;
  private final double radius;
  private final List<Collider> links = new ArrayList<>();
  private final List<Collider> tool = new ArrayList<>();

  /**
   * The capsules of an arm that walks are flush with both ends, so that they only touch a socket.
   */
  StandIns(CompiledArm arm, @Nullable Tool mounted, boolean walks) {
    chain = arm.flangeChain();
    skeleton = new Skeleton(chain);
    double typical = skeleton.typicalLength();
    radius =
        Objects.requireNonNullElse(
            arm.arm().getRadius(),
            typical > 0 ? typical * RADIUS_PER_LENGTH : RADIUS_WITHOUT_LENGTH);
    List<Bone> bones =
        mounted == null && !walks ? skeleton.bones() : endingAtFlange(skeleton.bones());
    bones = walks ? backwards(endingAtFlange(backwards(bones))) : bones;
    for (int link = 0; link <= chain.segments().size(); link++) {
      addLink(Names.link(arm, link), link, bones);
    }
    if (mounted != null) {
      addTool(mounted);
    }
  }

  /** The stand-ins of an arm, with the tool that it carries if any. */
  public static StandIns of(CompiledArm arm, @Nullable Tool tool) {
    return new StandIns(arm, tool, false);
  }

  /** The arm's own radius, or else an eighth of its links' mean length. */
  public double radius() {
    return radius;
  }

  /** The capsules of a link of the chain; none if it has no length, as within a wrist. */
  public List<Collider> link(int index) {
    return links.stream().filter(collider -> collider.link() == index).toList();
  }

  /** A thin capsule whose tip is the tool's centre; none if that is the flange. */
  public List<Collider> tool() {
    return List.copyOf(tool);
  }

  /** Where the arm stands, in the base frame. */
  Vector3 foot() {
    return skeleton.node(0);
  }

  /** Where the capsules meet a link's axis, in the link's frame; for the base, the foot. */
  public Vector3 joint(int link) {
    return skeleton.frame(link).inverse().apply(skeleton.node(link));
  }

  /** Whether the first axis is about vertical. */
  public boolean isUpright() {
    return skeleton.isUpright();
  }

  /** Without this, the last round end would cover the start of the tool and what it holds. */
  private List<Bone> endingAtFlange(List<Bone> whole) {
    List<Bone> bones = new ArrayList<>(whole);
    double excess = radius;
    while (excess > 0 && !bones.isEmpty()) {
      Bone last = bones.remove(bones.size() - 1);
      if (last.length() > excess) {
        bones.add(new Bone(last.link(), last.from(), last.at(last.length() - excess)));
      }
      excess -= last.length();
    }
    return bones;
  }

  private static List<Bone> backwards(List<Bone> bones) {
    List<Bone> turned = new ArrayList<>();
    bones.forEach(bone -> turned.add(0, new Bone(bone.link(), bone.to(), bone.from())));
    return turned;
  }

  private void addLink(String name, int link, List<Bone> bones) {
    Pose X_LB = skeleton.frame(link).inverse();
    if (skeleton.slides(link)) {
      var head = new Solid(new Shape.Sphere(radius), Pose.of(X_LB.apply(skeleton.node(link))));
      links.add(new Collider(name, link, head, true));
    }
    for (Bone bone : bones) {
      if (bone.link() == link) {
        Vector3 from = bone.from();
        if (tiltsAtFoot(bone)) {
          from = bone.at(ROOT * radius);
          links.add(
              new Collider(name, link, Solid.capsule(bone.from(), from, radius).placed(X_LB)));
        }
        links.add(new Collider(name, link, Solid.capsule(from, bone.to(), radius).placed(X_LB)));
      }
    }
  }

  /** Such a bone is split, so that excusing its root from the floor does not excuse the rest. */
  private boolean tiltsAtFoot(Bone bone) {
    boolean column = bone.link() == 0 || bone.link() == 1 && bone.runsAlong(skeleton.axis(1));
    return !column && bone.from().distanceTo(foot()) <= radius && bone.length() > ROOT * radius;
  }

  private void addTool(Tool mounted) {
    Vector3 centre = Geometry.pose(mounted.getCenter()).position();
    double length = centre.norm();
    if (length > 0) {
      double thin = Math.min(radius * TOOL_PER_LINK_RADIUS, length / 2);
      Solid capsule = Solid.capsule(Vector3.ZERO, centre.times(1 - thin / length), thin);
      tool.add(
          new Collider(Names.tool(mounted), chain.segments().size(), capsule.placed(chain.tip())));
    }
  }
}
