package dev.armature.collision;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the colliders are at one set of joint values. Each is placed when first asked for. */
final class Posture {
  private final Chain chain;
  private final JointVector joints;
  private final List<Pose> links;
  private final @Nullable Bounded[] placed;

  /**
   * A collider that is ready to be checked.
   *
   * @param local in its link's frame
   * @param slot its number among those that move
   */
  record Member(Collider collider, Bounded local, int slot) {}

  Posture(Chain chain, int slots, JointVector joints) {
    for (int j = 0; j < joints.size(); j++) {
      if (!Double.isFinite(joints.get(j))) {
        throw new IllegalArgumentException("joints must be finite, not " + joints);
      }
    }
    this.chain = chain;
    this.joints = joints;
    this.links = chain.linkPoses(joints);
    this.placed = new Bounded[slots];
  }

  JointVector joints() {
    return joints;
  }

  /** The member in the base frame. */
  Bounded of(Member member) {
    Collider collider = member.collider;
    if (collider.link() == 0) {
      return member.local;
    }
    Bounded known = placed[member.slot];
    if (known == null) {
      Pose link = links.get(collider.link());
      known =
          collider.telescopic()
              ? Bounded.of(collider.at(chain, joints, link))
              : member.local.placed(link);
      placed[member.slot] = known;
    }
    return known;
  }
}
