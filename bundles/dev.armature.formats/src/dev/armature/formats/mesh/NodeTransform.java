package dev.armature.formats.mesh;

import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The affine transform of a node in a mesh file, as the images of the axes and of the origin. */
record NodeTransform(Vector3 x, Vector3 y, Vector3 z, Vector3 origin) {
  static NodeTransform translation(Vector3 by) {
    return new NodeTransform(Vector3.X, Vector3.Y, Vector3.Z, by);
  }

  static NodeTransform scale(double x, double y, double z) {
    return new NodeTransform(
        Vector3.X.times(x), Vector3.Y.times(y), Vector3.Z.times(z), Vector3.ZERO);
  }

  /** The axis may have any length; none means no rotation. */
  static NodeTransform rotation(Vector3 axis, double angle) {
    Rotation by =
        axis.norm() == 0 ? Rotation.IDENTITY : Rotation.about(axis.times(1 / axis.norm()), angle);
    return new NodeTransform(by.axisX(), by.axisY(), by.axisZ(), Vector3.ZERO);
  }

  /** The transform of a child, whose own is given in this node's frame. */
  NodeTransform compose(NodeTransform child) {
    return new NodeTransform(
        linear(child.x), linear(child.y), linear(child.z), linear(child.origin).plus(origin));
  }

  /** Transforms a polygon. A mirrored one is reversed, so that it still faces outwards. */
  List<Vector3> apply(List<Vector3> polygon) {
    List<Vector3> moved = new ArrayList<>(polygon.size());
    polygon.forEach(corner -> moved.add(linear(corner).plus(origin)));
    if (x.cross(y).dot(z) < 0) {
      Collections.reverse(moved);
    }
    return moved;
  }

  private Vector3 linear(Vector3 v) {
    return x.times(v.x()).plus(y.times(v.y())).plus(z.times(v.z()));
  }
}
