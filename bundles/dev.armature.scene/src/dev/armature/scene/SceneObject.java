package dev.armature.scene;

import dev.armature.collision.Collider;
import java.util.Set;

/**
 * A collider, and what the rules need to know about it.
 *
 * @param aliases the names by which a contact may mean it
 * @param guessed whether it is a stand-in
 */
record SceneObject(Collider collider, ObjectRole role, Set<String> aliases, boolean guessed) {
  enum ObjectRole {
    LINK,
    TOOL,
    /** The gripper of another arm, where that is taken for an obstacle. */
    JAWS,
    OBSTACLE,
    PART
  }

  int link() {
    return collider.link();
  }

  SceneObject as(Collider other) {
    return new SceneObject(other, role, aliases, guessed);
  }
}
