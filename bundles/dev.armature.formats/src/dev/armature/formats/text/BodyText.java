package dev.armature.formats.text;

import dev.armature.formats.Addresses;
import dev.armature.formats.Names;
import dev.armature.kinematics.Vector3;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Capsule;
import dev.armature.model.robot.Cylinder;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.Placement;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.ShapeUse;
import dev.armature.model.robot.Sphere;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes placements, and the masses and shapes of links and tools. */
final class BodyText {
  private static final List<String> COORDINATES = List.of("x", "y", "z", "roll", "pitch", "yaw");

  /** Turning a tensor leaves errors of about this fraction of its largest entry. */
  private static final double TENSOR_NOISE = 1e-14;

  private BodyText() {}

  /** The labelled coordinates that are not zero. */
  static List<String> coordinates(@Nullable Placement p) {
    List<String> written = new ArrayList<>();
    if (p != null) {
      double[] values = {p.getX(), p.getY(), p.getZ(), p.getRoll(), p.getPitch(), p.getYaw()};
      for (int i = 0; i < values.length; i++) {
        if (!Quantities.isZero(values[i])) {
          written.add(COORDINATES.get(i) + ": " + Quantities.of(i >= 3, values[i]).get(0));
        }
      }
    }
    return written;
  }

  static void pose(Outline owner, String label, @Nullable Placement placement) {
    List<String> coordinates = coordinates(placement);
    if (!coordinates.isEmpty()) {
      owner.with(label, "pose(" + String.join(", ", coordinates) + ")");
    }
  }

  /** Mesh paths start at the folder of {@code file}. */
  static void body(Outline owner, Body body, Path file) {
    if (body.getInertia() != null) {
      inertia(owner, body.getInertia());
    }
    var names =
        new Names(body.getShapes().stream().map(Shape::getName).toList(), Outline::identifier);
    for (Shape shape : body.getShapes()) {
      String kind = shape.eClass().getName().toLowerCase(Locale.ROOT);
      shape(
          owner.add(kind, shape.getName() == null ? null : names.take(shape.getName(), kind)),
          shape,
          file);
    }
  }

  private static void inertia(Outline owner, Inertia i) {
    owner.with("mass", Quantities.mass(i.getMass()));
    Vector3 center = Geometry.vector(i.getCenter(), Vector3.ZERO);
    if (!Quantities.isZero(center.norm())) {
      owner.with("center", Quantities.lengths(center));
    }
    List<Double> tensor =
        List.of(i.getIxx(), i.getIyy(), i.getIzz(), i.getIxy(), i.getIxz(), i.getIyz());
    double noise = TENSOR_NOISE * tensor.stream().mapToDouble(Math::abs).max().orElseThrow();
    if (noise > 0) {
      owner.with(
          "inertia",
          Quantities.list(
              tensor.stream().map(n -> Quantities.number(n, noise) + " kg*m2").toList()));
    }
  }

  private static void shape(Outline solid, Shape shape, Path file) {
    if (shape instanceof Box box) {
      solid.with("size", Quantities.lengths(Geometry.vector(box.getSize(), Vector3.ZERO)));
    } else if (shape instanceof Sphere sphere) {
      solid.with("radius", Quantities.length(sphere.getRadius()));
    } else if (shape instanceof Cylinder cylinder) {
      round(solid, cylinder.getRadius(), cylinder.getLength());
    } else if (shape instanceof Capsule capsule) {
      round(solid, capsule.getRadius(), capsule.getLength());
    } else if (shape instanceof Mesh mesh) {
      solid.with("file", Outline.string(Addresses.relative(mesh.getFile(), file)));
    }
    pose(solid, "at", shape.getPlacement());
    if (shape instanceof Mesh mesh && mesh.getScale() != null) {
      solid.with("scale", Quantities.numbers(Geometry.vector(mesh.getScale(), Vector3.ZERO)));
    }
    if (shape.getUse() != ShapeUse.BOTH) {
      solid.with("use", shape.getUse().getLiteral());
    }
    if (shape.getColor() != null) {
      solid.with("color", Outline.string(shape.getColor()));
    }
  }

  private static void round(Outline solid, double radius, double length) {
    solid.with("radius", Quantities.length(radius)).with("length", Quantities.length(length));
  }
}
