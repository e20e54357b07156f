package dev.armature.export.urdf;

import dev.armature.base.DecimalText;
import dev.armature.export.XmlBuilder;
import dev.armature.formats.ResourceResolver;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ModelGeometry;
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
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Writes a body's mass and shapes into a URDF link. */
record UrdfLinkWriter(Path file) {
  /** URDF has no plane; a box this large replaces one. */
  private static final Vector3 SLAB = new Vector3(20, 20, 1);

  static String numbers(double... values) {
    return Arrays.stream(values).mapToObj(DecimalText::exact).collect(Collectors.joining(" "));
  }

  static String numbers(Vector3 v) {
    return numbers(v.x(), v.y(), v.z());
  }

  static boolean isIdentity(@Nullable Placement p) {
    return p == null
        || DoubleStream.of(p.getX(), p.getY(), p.getZ(), p.getRoll(), p.getPitch(), p.getYaw())
            .allMatch(value -> value == 0);
  }

  static void origin(XmlBuilder owner, @Nullable Placement p) {
    if (p != null && !isIdentity(p)) {
      owner
          .add("origin")
          .with("xyz", numbers(p.getX(), p.getY(), p.getZ()))
          .with("rpy", numbers(p.getRoll(), p.getPitch(), p.getYaw()));
    }
  }

  void write(XmlBuilder link, Body body) {
    if (body.getInertia() != null) {
      inertial(link.add("inertial"), body.getInertia());
    }
    for (Shape shape : body.getShapes()) {
      if (shape.getUse() != ShapeUse.COLLISION) {
        shape(link, "visual", shape);
      }
      if (shape.getUse() != ShapeUse.VISUAL) {
        shape(link, "collision", shape);
      }
    }
  }

  private static void inertial(XmlBuilder inertial, Inertia i) {
    origin(
        inertial,
        ModelGeometry.placement(Pose.of(ModelGeometry.vector(i.getCenter(), Vector3.ZERO))));
    inertial.add("mass").with("value", numbers(i.getMass()));
    XmlBuilder tensor = inertial.add("inertia");
    for (String moment : List.of("ixx", "ixy", "ixz", "iyy", "iyz", "izz")) {
      tensor.with(moment, numbers((double) i.eGet(i.eClass().getEStructuralFeature(moment))));
    }
  }

  private void shape(XmlBuilder link, String use, Shape shape) {
    Placement at = shape.getPlacement();
    if (shape instanceof Box box) {
      solid(link, use, shape, at, "box")
          .with("size", numbers(ModelGeometry.vector(box.getSize(), Vector3.ZERO)));
    } else if (shape instanceof Sphere sphere) {
      solid(link, use, shape, at, "sphere").with("radius", numbers(sphere.getRadius()));
    } else if (shape instanceof Cylinder cylinder) {
      solid(link, use, shape, at, "cylinder")
          .with("radius", numbers(cylinder.getRadius()))
          .with("length", numbers(cylinder.getLength()));
    } else if (shape instanceof Capsule capsule) {
      capsule(link, use, capsule);
    } else if (shape instanceof Mesh mesh) {
      XmlBuilder tag =
          solid(link, use, shape, at, "mesh")
              .with("filename", ResourceResolver.relative(mesh.getFile(), file));
      if (mesh.getScale() != null) {
        tag.with("scale", numbers(ModelGeometry.vector(mesh.getScale(), Vector3.ZERO)));
      }
    } else {
      solid(link, use, shape, alongZ(at, -SLAB.z() / 2), "box").with("size", numbers(SLAB));
    }
  }

  /** A cylinder and two spheres, marked so that they are read back as one shape. */
  private static void capsule(XmlBuilder link, String use, Capsule capsule) {
    String radius = numbers(capsule.getRadius());
    solid(link, use, capsule, capsule.getPlacement(), "cylinder")
        .with("radius", radius)
        .with("length", numbers(capsule.getLength()))
        .with("armature:capsule", "true");
    for (double end : new double[] {-0.5, 0.5}) {
      solid(link, use, capsule, alongZ(capsule.getPlacement(), end * capsule.getLength()), "sphere")
          .with("radius", radius)
          .with("armature:cap", "true");
    }
  }

  private static Placement alongZ(@Nullable Placement at, double distance) {
    return ModelGeometry.placement(
        ModelGeometry.pose(at).compose(Pose.of(Vector3.Z.times(distance))));
  }

  private static XmlBuilder solid(
      XmlBuilder link, String use, Shape shape, @Nullable Placement at, String kind) {
    XmlBuilder element = link.add(use);
    origin(element, at);
    XmlBuilder solid = element.add("geometry").add(kind);
    if (use.equals("visual") && shape.getColor() != null) {
      String hex = shape.getColor().substring(1);
      byte[] rgb = HexFormat.of().parseHex(hex);
      double[] rgba = {0, 0, 0, 1};
      for (int i = 0; i < rgb.length; i++) {
        rgba[i] = Math.round(Byte.toUnsignedInt(rgb[i]) / 255.0 * 1e4) / 1e4;
      }
      element.add("material").with("name", "color_" + hex).add("color").with("rgba", numbers(rgba));
    }
    return solid;
  }
}
