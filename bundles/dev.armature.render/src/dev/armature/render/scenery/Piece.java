package dev.armature.render.scenery;

import dev.armature.kinematics.Pose;
import dev.armature.render.raster.Mesh;

/**
 * A coloured mesh that rides on a link of the chain.
 *
 * @param name what a collision calls the thing that it is a piece of
 * @param link an index into the chain's link poses; 0 for what stands still
 * @param pose in that link's frame
 */
record Piece(String name, int link, Mesh mesh, Pose pose, int colour) {
  Piece placed(Pose frame) {
    return new Piece(name, link, mesh, frame.compose(pose), colour);
  }
}
