package dev.armature.formats.urdf;

import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.formats.Addresses;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import dev.armature.formats.xml.Element;
import dev.armature.formats.xml.Element.Attribute;
import dev.armature.model.Geometry;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Capsule;
import dev.armature.model.robot.Cylinder;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Link;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.ShapeUse;
import dev.armature.model.robot.Sphere;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Turns URDF links into the model's. A shape or a mass that makes no sense is left out. */
final class LinkReader {
  private static final RobotFactory FACTORY = RobotFactory.eINSTANCE;

  /** Pairing visual and collision shapes takes quadratic time, and only shortens the model. */
  private static final int MOST_PAIRED = 100;

  private final Values values;
  private final Path file;
  private final Addresses addresses;
  private final Map<String, Element> colors = new HashMap<>();
  private final Map<String, Optional<Path>> meshes = new HashMap<>();
  private final Map<String, Location> missing = new LinkedHashMap<>();

  LinkReader(Element robot, Values values) {
    this.values = values;
    file = robot.location().file();
    addresses = new Addresses(file);
    List<Element> materials = new ArrayList<>(robot.children("material"));
    for (Element link : robot.children("link")) {
      link.children("visual").forEach(visual -> materials.addAll(visual.children("material")));
    }
    for (Element material : materials) {
      material
          .value("name")
          .filter(name -> !name.isEmpty())
          .ifPresent(name -> material.child("color").ifPresent(c -> colors.putIfAbsent(name, c)));
    }
  }

  Link read(Element element) {
    values.checkSpelling(element, "visual", "collision", "inertial");
    Link link = FACTORY.createLink();
    link.setName(element.required("name").value());
    element.child("inertial").ifPresent(inertial -> readInertia(inertial, link));
    for (Element visual : element.children("visual")) {
      shape(visual, link).ifPresent(link.getShapes()::add);
    }
    List<Shape> visuals = link.getShapes().stream().limit(MOST_PAIRED).toList();
    for (Element collision : element.children("collision")) {
      shape(collision, link)
          .ifPresent(
              shape ->
                  visuals.stream()
                      .filter(visual -> isTwin(visual, shape))
                      .findFirst()
                      .ifPresentOrElse(
                          visual -> visual.setUse(ShapeUse.BOTH),
                          () -> link.getShapes().add(shape)));
    }
    return link;
  }

  /** One warning for all the meshes that were not found. */
  void reportMissingMeshes() {
    if (missing.isEmpty()) {
      return;
    }
    var first = missing.entrySet().iterator().next();
    String others = missing.size() == 1 ? "" : " and " + (missing.size() - 1) + " more";
    values.warn(
        "missing-mesh",
        "Cannot find %s: %s%s. The arm moves the same, but capsules stand in for %s in"
                .formatted(
                    Show.count(missing.size(), "mesh file"),
                    first.getKey().replaceAll("\\p{Cc}", " "),
                    others,
                    missing.size() == 1 ? "it" : "them")
            + " pictures and collision checks. Put the meshes' package beside this file, or correct"
            + " the address.",
        first.getValue());
  }

  private static boolean isTwin(Shape visual, Shape collision) {
    Shape copy = EcoreUtil.copy(collision);
    copy.setUse(ShapeUse.VISUAL);
    copy.setColor(visual.getColor());
    return EcoreUtil.equals(visual, copy);
  }

  private void readInertia(Element inertial, Link link) {
    Inertia inertia = FACTORY.createInertia();
    inertial
        .child("mass")
        .ifPresent(mass -> inertia.setMass(values.number(mass.required("value"), Measure.NUMBER)));
    inertial
        .child("inertia")
        .ifPresent(
            tensor -> {
              values.number(tensor, "ixx", Measure.NUMBER).ifPresent(inertia::setIxx);
              values.number(tensor, "iyy", Measure.NUMBER).ifPresent(inertia::setIyy);
              values.number(tensor, "izz", Measure.NUMBER).ifPresent(inertia::setIzz);
              values.number(tensor, "ixy", Measure.NUMBER).ifPresent(inertia::setIxy);
              values.number(tensor, "ixz", Measure.NUMBER).ifPresent(inertia::setIxz);
              values.number(tensor, "iyz", Measure.NUMBER).ifPresent(inertia::setIyz);
            });
    if (isSound(inertia, inertial, link)) {
      link.setInertia(inertia);
      Geometry.reframe(link, Geometry.pose(values.origin(inertial))); // it has no shapes yet
    }
  }

  private Optional<Shape> shape(Element holder, Body link) {
    values.checkSpelling(holder, "origin", "geometry", "material");
    Element solid =
        holder.child("geometry").flatMap(g -> g.children().stream().findFirst()).orElse(holder);
    if (solid.attribute("armature:cap").isPresent()) {
      return Optional.empty();
    }
    Shape shape = solid(solid);
    if (shape == null) {
      leaveOut(holder, link, "It is not a box, a cylinder, a capsule, a sphere or a mesh.");
      return Optional.empty();
    }
    shape.setPlacement(values.origin(holder));
    shape.setUse(holder.is("visual") ? ShapeUse.VISUAL : ShapeUse.COLLISION);
    holder.child("material").flatMap(this::color).ifPresent(shape::setColor);
    return isSound(shape, holder, link) ? Optional.of(shape) : Optional.empty();
  }

  private @Nullable Shape solid(Element solid) {
    if (solid.is("box")) {
      Box box = FACTORY.createBox();
      box.setSize(Geometry.vector(values.vector(solid.required("size"), Measure.LENGTH)));
      return box;
    }
    if (solid.is("sphere")) {
      Sphere sphere = FACTORY.createSphere();
      sphere.setRadius(length(solid, "radius"));
      return sphere;
    }
    if (solid.is("capsule")
        || solid.is("drake:capsule")
        || solid.attribute("armature:capsule").isPresent()) {
      Capsule capsule = FACTORY.createCapsule();
      capsule.setRadius(length(solid, "radius"));
      capsule.setLength(length(solid, "length"));
      return capsule;
    }
    if (solid.is("cylinder")) {
      Cylinder cylinder = FACTORY.createCylinder();
      cylinder.setRadius(length(solid, "radius"));
      cylinder.setLength(length(solid, "length"));
      return cylinder;
    }
    return solid.is("mesh") ? mesh(solid) : null;
  }

  private double length(Element solid, String attribute) {
    return values.number(solid.required(attribute), Measure.LENGTH);
  }

  private Mesh mesh(Element solid) {
    Attribute address = solid.required("filename");
    Optional<Path> found =
        meshes.computeIfAbsent(
            address.value(),
            a -> addresses.find(a, file).or(() -> addresses.find(a, solid.location().file())));
    if (found.isEmpty()) {
      missing.putIfAbsent(address.value(), address.location());
    }
    Mesh mesh = FACTORY.createMesh();
    mesh.setFile(found.map(Path::toString).orElse(address.value()));
    values
        .vector(solid, "scale", Measure.NUMBER)
        .filter(scale -> !scale.equals(Geometry.UNSCALED))
        .ifPresent(scale -> mesh.setScale(Geometry.vector(scale)));
    return mesh;
  }

  private Optional<String> color(Element material) {
    return material
        .child("color")
        .or(() -> material.value("name").map(colors::get))
        .flatMap(color -> color.attribute("rgba"))
        .map(rgba -> hex(values.numbers(rgba, 4, Measure.NUMBER)));
  }

  /** Channels run from 0 to 1, though some files give them up to 255. */
  private static String hex(double[] rgba) {
    double scale = Arrays.stream(rgba, 0, 3).anyMatch(channel -> channel >= 2) ? 1 : 255;
    var hex = new StringBuilder("#");
    for (int i = 0; i < 3; i++) {
      long channel = Math.max(0, Math.min(255, Math.round(rgba[i] * scale)));
      hex.append(String.format(Locale.ROOT, "%02x", channel));
    }
    return hex.toString();
  }

  private boolean isSound(EObject part, Element element, Body link) {
    List<ModelCheck.Problem> problems = ModelCheck.of(part);
    if (!problems.isEmpty()) {
      leaveOut(element, link, problems.get(0).message().replaceFirst("^The model", "It"));
    }
    return problems.isEmpty();
  }

  private void leaveOut(Element element, Body link, String why) {
    values.warn(
        "ignored-element",
        "This <%s> of link %s is left out. %s"
            .formatted(element.name(), Typed.quote(link.getName()), why),
        element.location());
  }
}
