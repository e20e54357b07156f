package dev.armature.scene;

import dev.armature.base.Show;
import dev.armature.collision.Hull;
import dev.armature.collision.Shape;
import dev.armature.collision.Solid;
import dev.armature.kinematics.Vector3;
import dev.armature.model.Geometry;
import dev.armature.model.ModelCheck.Problem;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Capsule;
import dev.armature.model.robot.Cylinder;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.Plane;
import dev.armature.model.robot.ShapeUse;
import dev.armature.model.robot.Sphere;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;

/** Makes solids of the model's shapes, and gathers those that it cannot use into one warning. */
final class ShapeReader {

  private static final int LISTED = 3;
  private static final String REMEDY = "Give an STL file, or shapes such as boxes and cylinders.";

  /** A body's usable solids, in its frame, and whether they are all that it should have. */
  record Solids(List<Solid> solids, boolean complete) {}

  private record Failure(EObject where, String what, String detail) {}

  private final List<Failure> failures = new ArrayList<>();

  Solids read(Body body) {
    int before = failures.size();
    List<Solid> solids = new ArrayList<>();
    for (var shape : body.getShapes()) {
      if (shape instanceof Plane && shape.getUse() != ShapeUse.VISUAL) {
        failures.add(new Failure(shape, "a plane (only a cell can have one)", ""));
      } else {
        read(shape).ifPresent(solids::add);
      }
    }
    return new Solids(solids, failures.size() == before);
  }

  /** Nothing if the shape is only drawn, or cannot be used. */
  Optional<Solid> read(dev.armature.model.robot.Shape shape) {
    return shape.getUse() == ShapeUse.VISUAL
        ? Optional.empty()
        : form(shape).map(form -> new Solid(form, Geometry.pose(shape.getPlacement())));
  }

  /** One warning, at the first shape that could not be used; none if all could. */
  List<Problem> warnings(String consequence) {
    if (failures.isEmpty()) {
      return List.of();
    }
    Map<String, String> distinct = new LinkedHashMap<>();
    failures.forEach(failure -> distinct.putIfAbsent(failure.what, failure.detail));
    List<String> listed = new ArrayList<>(distinct.keySet().stream().limit(LISTED).toList());
    Set<String> remedies = new LinkedHashSet<>();
    listed.stream()
        .map(distinct::get)
        .forEach(said -> remedies.add(said.isEmpty() ? REMEDY : said));
    if (distinct.size() > LISTED) {
      listed.add(distinct.size() - LISTED + " more");
    }
    String message =
        "The collision check cannot use "
            + Show.all(listed)
            + ", so "
            + consequence
            + ". "
            + String.join(" ", remedies);
    return List.of(new Problem(failures.get(0).where, "unusable-shape", message));
  }

  private Optional<Shape> form(dev.armature.model.robot.Shape shape) {
    if (shape instanceof Box box) {
      return Optional.of(new Shape.Box(Geometry.vector(box.getSize(), Vector3.ZERO)));
    } else if (shape instanceof Sphere sphere) {
      return Optional.of(new Shape.Sphere(sphere.getRadius()));
    } else if (shape instanceof Cylinder cylinder) {
      return Optional.of(new Shape.Cylinder(cylinder.getRadius(), cylinder.getLength()));
    } else if (shape instanceof Capsule capsule) {
      return Optional.of(new Shape.Capsule(capsule.getRadius(), capsule.getLength()));
    } else if (shape instanceof Mesh mesh) {
      return hull(mesh);
    }
    return Optional.of(new Shape.HalfSpace());
  }

  private Optional<Shape> hull(Mesh mesh) {
    String file = mesh.getFile();
    Hulls.Result result;
    try {
      result = Hulls.of(Path.of(file), Geometry.vector(mesh.getScale(), Geometry.UNSCALED));
    } catch (InvalidPathException e) {
      result = Hulls.Result.failed("not a path");
    }
    Hull hull = result.hull();
    if (hull == null) {
      String name = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
      failures.add(new Failure(mesh, name + " (" + result.failure() + ")", result.detail()));
    }
    return Optional.ofNullable(hull);
  }
}
