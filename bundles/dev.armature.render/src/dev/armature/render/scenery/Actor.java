package dev.armature.render.scenery;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.Geometry;
import dev.armature.scene.Posed;
import dev.armature.scene.Stance;
import dev.armature.scene.World;
import java.util.List;

/**
 * One arm of a scene.
 *
 * @param links the frames of its own links in the cell, whichever end it stands on
 */
record Actor(World world, JointVector joints, Figure figure, List<Pose> links) {
  Actor(Posed arm, Figure figure) {
    this(arm.world(), arm.joints(), figure, arm.world().linkPoses(arm.joints()));
  }

  /** The points that it may stand on, which stay the same as it walks. */
  List<Vector3> footholds() {
    return world.socket().isEmpty()
        ? List.of(world.stance().place().apply(figure.joint(0)))
        : Stance.sockets(world.cell()).stream()
            .map(socket -> Geometry.pose(socket.getPlacement()).position())
            .toList();
  }
}
