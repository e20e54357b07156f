package dev.armature.ui.device;

import dev.armature.collision.Collision;
import dev.armature.collision.Encounter;
import dev.armature.collision.JointMotion;
import dev.armature.kinematics.JointVector;
import dev.armature.scene.Crew;
import dev.armature.scene.Posed;
import dev.armature.scene.World;
import java.util.List;
import java.util.Optional;

/** Checks a jog against the other arms of its cell, which stand still. */
final class Neighbours {
  private Neighbours() {}

  /** Why an arm cannot go straight from one posture to another, if it cannot. */
  static Optional<String> obstacle(
      World own, List<Posed> others, JointVector from, JointVector to) {
    for (Posed other : others) {
      Encounter pair = new Crew(List.of(other.world(), own)).between(0, 1);
      Optional<Collision> hit = pair.check(other.joints(), from);
      if (hit.isPresent()) {
        return hit.map(
            touch ->
                "In the picture, "
                    + touch.first()
                    + " touches "
                    + touch.second()
                    + ". Jog the picture of "
                    + other.world().arm().arm().getName()
                    + " to where that arm stands.");
      }
      hit =
          pair.sweep(
              JointMotion.straight(other.joints(), other.joints()), JointMotion.straight(from, to));
      if (hit.isPresent()) {
        return hit.map(
            ahead -> "On the way, " + ahead.first() + " would hit " + ahead.second() + ".");
      }
    }
    return Optional.empty();
  }
}
