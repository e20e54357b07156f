package dev.armature.render.scene;

import dev.armature.kinematics.Pose;
import dev.armature.render.raster.RenderMesh;

/**
 * A coloured mesh that is attached to a link of the chain.
 *
 * @param name what a collision calls the thing that it is a piece of
 * @param link an index into the chain's link poses; 0 for what stands still
 * @param pose in that link's frame
 */
record LinkVisual(String name, int link, RenderMesh mesh, Pose pose, int colour) {
  LinkVisual placed(Pose frame) {
    return new LinkVisual(name, link, mesh, frame.compose(pose), colour);
  }
}
