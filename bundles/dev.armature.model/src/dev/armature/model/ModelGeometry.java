package dev.armature.model;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Interval;
import dev.armature.model.robot.Placement;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.Vector;
import org.jspecify.annotations.Nullable;

/** Converts between the model's editable geometry and the immutable values of kinematics. */
public final class ModelGeometry {
  /** The scale of a mesh that gives none. */
  public static final Vector3 UNSCALED = new Vector3(1, 1, 1);

  private ModelGeometry() {}

  /** A placement's pose; the identity if there is none. */
  public static Pose pose(@Nullable Placement p) {
    return p == null
        ? Pose.IDENTITY
        : Pose.of(p.getX(), p.getY(), p.getZ(), p.getRoll(), p.getPitch(), p.getYaw());
  }

  public static Placement placement(Pose pose) {
    Vector3 angles = pose.rotation().rollPitchYaw();
    Placement placement = RobotFactory.eINSTANCE.createPlacement();
    placement.setX(pose.position().x());
    placement.setY(pose.position().y());
    placement.setZ(pose.position().z());
    placement.setRoll(angles.x());
    placement.setPitch(angles.y());
    placement.setYaw(angles.z());
    return placement;
  }

  public static Vector3 vector(@Nullable Vector v, Vector3 ifAbsent) {
    return v == null ? ifAbsent : new Vector3(v.getX(), v.getY(), v.getZ());
  }

  public static Vector vector(Vector3 v) {
    Vector vector = RobotFactory.eINSTANCE.createVector();
    vector.setX(v.x());
    vector.setY(v.y());
    vector.setZ(v.z());
    return vector;
  }

  public static Interval interval(double lower, double upper) {
    Interval interval = RobotFactory.eINSTANCE.createInterval();
    interval.setLower(lower);
    interval.setUpper(upper);
    return interval;
  }

  /**
   * Gives a body's shapes and inertia in another frame.
   *
   * @param oldInNew the frame that they are given in now, in the new one
   */
  public static void reframe(Body body, Pose oldInNew) {
    for (Shape shape : body.getShapes()) {
      shape.setPlacement(placement(oldInNew.compose(pose(shape.getPlacement()))));
    }
    Inertia i = body.getInertia();
    if (i != null) {
      i.setCenter(vector(oldInNew.apply(vector(i.getCenter(), Vector3.ZERO))));
      rotateTensor(i, oldInNew.rotation());
    }
  }

  /** I' = R·I·Rᵀ, whose entry (a, b) is row a of R, times I, times row b of R. */
  private static void rotateTensor(Inertia i, Rotation r) {
    Vector3 x = r.inverse().axisX();
    Vector3 y = r.inverse().axisY();
    Vector3 z = r.inverse().axisZ();
    Vector3 ix = times(i, x);
    Vector3 iy = times(i, y);
    Vector3 iz = times(i, z);
    i.setIxx(x.dot(ix));
    i.setIyy(y.dot(iy));
    i.setIzz(z.dot(iz));
    i.setIxy(x.dot(iy));
    i.setIxz(x.dot(iz));
    i.setIyz(y.dot(iz));
  }

  private static Vector3 times(Inertia i, Vector3 v) {
    return new Vector3(
        new Vector3(i.getIxx(), i.getIxy(), i.getIxz()).dot(v),
        new Vector3(i.getIxy(), i.getIyy(), i.getIyz()).dot(v),
        new Vector3(i.getIxz(), i.getIyz(), i.getIzz()).dot(v));
  }
}
