package dev.armature.scene;

import dev.armature.collision.Collider;
import java.util.Set;

/**
 * A collider, and what the rules need to know about it.
 *
 * @param aliases the names by which a contact may mean it
 * @param fallback whether it is a fallback capsule
 */
record SceneObject(Collider collider, ObjectRole role, Set<String> aliases, boolean fallback) {
  enum ObjectRole {
    LINK,
    TOOL,
    /** The gripper of another arm, where that is taken for an obstacle. */
    OTHER_GRIPPER,
    OBSTACLE,
    PART
  }

  int link() {
    return collider.link();
  }

  SceneObject withCollider(Collider other) {
    return new SceneObject(other, role, aliases, fallback);
  }
}
