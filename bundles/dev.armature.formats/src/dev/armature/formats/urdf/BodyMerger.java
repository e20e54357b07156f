package dev.armature.formats.urdf;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.RobotFactory;
import java.util.List;

/** Merges the shapes and the inertia of one rigid body into another. */
final class BodyMerger {
  private BodyMerger() {}

  /** Moves a child's shapes and mass to the target, in whose frame it is at {@code pose}. */
  static void merge(Body child, Pose pose, Body target) {
    if (pose.position().norm() != 0 || pose.rotation().rotationVector().norm() != 0) {
      ModelGeometry.reframe(child, pose);
    }
    target.getShapes().addAll(List.copyOf(child.getShapes()));
    Inertia added = child.getInertia();
    if (added != null && added.getMass() > 0) {
      target.setInertia(target.getInertia() == null ? added : sum(target.getInertia(), added));
    }
  }

  /** The parallel-axis theorem, about the common centre of mass. */
  private static Inertia sum(Inertia a, Inertia b) {
    double mass = a.getMass() + b.getMass();
    Vector3 center = center(a).times(a.getMass() / mass).plus(center(b).times(b.getMass() / mass));
    Inertia sum = RobotFactory.eINSTANCE.createInertia();
    sum.setMass(mass);
    sum.setCenter(ModelGeometry.vector(center));
    for (Inertia part : List.of(a, b)) {
      Vector3 r = center(part).minus(center);
      double m = part.getMass();
      sum.setIxx(sum.getIxx() + part.getIxx() + m * (r.y() * r.y() + r.z() * r.z()));
      sum.setIyy(sum.getIyy() + part.getIyy() + m * (r.x() * r.x() + r.z() * r.z()));
      sum.setIzz(sum.getIzz() + part.getIzz() + m * (r.x() * r.x() + r.y() * r.y()));
      sum.setIxy(sum.getIxy() + part.getIxy() - m * r.x() * r.y());
      sum.setIxz(sum.getIxz() + part.getIxz() - m * r.x() * r.z());
      sum.setIyz(sum.getIyz() + part.getIyz() - m * r.y() * r.z());
    }
    return sum;
  }

  private static Vector3 center(Inertia inertia) {
    return ModelGeometry.vector(inertia.getCenter(), Vector3.ZERO);
  }
}
