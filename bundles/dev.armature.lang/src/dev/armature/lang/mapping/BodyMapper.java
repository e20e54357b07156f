package dev.armature.lang.mapping;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ast.Element;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.Loader;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Box;
import dev.armature.model.robot.Capsule;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Cylinder;
import dev.armature.model.robot.Frame;
import dev.armature.model.robot.Gripper;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Link;
import dev.armature.model.robot.Mesh;
import dev.armature.model.robot.Named;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.ShapeUse;
import dev.armature.model.robot.Sphere;
import dev.armature.model.robot.Tool;

/** Maps shapes, and the links, tools, parts and cells that are made of them. */
final class BodyMapper {
  private static final RobotFactory MAKE = RobotFactory.eINSTANCE;

  private final Definitions definitions;

  BodyMapper(Definitions definitions) {
    this.definitions = definitions;
  }

  Cell cell(Element element) {
    Cell cell = definitions.named(element, MAKE.createCell());
    for (Element child : element.getChildren()) {
      if (child.getKind().equals("touch")) {
        cell.getContacts().add(contact(child));
        continue;
      }
      Named item = definitions.modelOf(child);
      if (item instanceof Frame frame) {
        cell.getFrames().add(frame);
      } else if (item instanceof Part part) {
        cell.getParts().add(part);
      } else {
        cell.getObstacles().add((Shape) item);
      }
    }
    return cell;
  }

  Contact contact(Element element) {
    Given given = definitions.argumentsOf(element);
    Contact contact = definitions.from(element, MAKE.createContact());
    contact.setFirst(given.text("first").orElseThrow());
    contact.setSecond(given.text("second").orElseThrow());
    return contact;
  }

  Frame frame(Element element) {
    Frame frame =
        definitions.named(
            element, element.getKind().equals("socket") ? MAKE.createSocket() : MAKE.createFrame());
    frame.setPlacement(Geometry.placement(definitions.argumentsOf(element).pose("at")));
    return frame;
  }

  Link link(Element element) {
    return body(element, definitions.argumentsOf(element), MAKE.createLink());
  }

  Tool tool(Element element) {
    Given given = definitions.argumentsOf(element);
    Tool tool = body(element, given, MAKE.createTool());
    tool.setCenter(Geometry.placement(given.pose("at")));
    for (Element child : element.getChildren()) {
      if (child.getKind().equals("gripper")) {
        Given jaws = definitions.argumentsOf(child);
        Gripper gripper = definitions.from(child, MAKE.createGripper());
        gripper.setTime(jaws.number("time"));
        gripper.setReach(jaws.number("reach", gripper.getReach()));
        tool.setGripper(gripper);
      }
    }
    return tool;
  }

  Part part(Element element) {
    Given given = definitions.argumentsOf(element);
    Part part = body(element, given, MAKE.createPart());
    part.setPlacement(Geometry.placement(given.pose("at")));
    if (given.has("size")) {
      Shape box = solid("box", given);
      box.setPlacement(Geometry.placement(Pose.IDENTITY));
      part.getShapes().add(box);
    }
    for (Shape shape : part.getShapes()) {
      shape.setColor(
          shape.getColor() != null ? shape.getColor() : given.text("color").orElse(null));
    }
    return part;
  }

  Shape shape(Element element) {
    Given given = definitions.argumentsOf(element);
    Shape shape = definitions.named(element, solid(element.getKind(), given));
    shape.setPlacement(Geometry.placement(given.pose("at")));
    shape.setColor(given.text("color").orElse(null));
    shape.setUse(ShapeUse.get(given.text("use").orElse("both")));
    return shape;
  }

  private <T extends Body> T body(Element element, Given given, T body) {
    for (Element child : element.getChildren()) {
      if (!child.getKind().equals("gripper")) {
        body.getShapes().add(shape(child));
      }
    }
    if (given.has("mass") || given.has("center") || given.has("inertia")) {
      body.setInertia(inertia(given));
    }
    return definitions.named(element, body);
  }

  private static Inertia inertia(Given given) {
    Inertia inertia = MAKE.createInertia();
    inertia.setMass(given.number("mass"));
    inertia.setCenter(Geometry.vector(given.vector("center", Vector3.ZERO)));
    if (given.has("inertia")) {
      double[] tensor = given.numbers("inertia", 6, "ixx, iyy, izz, ixy, ixz and iyz");
      inertia.setIxx(tensor[0]);
      inertia.setIyy(tensor[1]);
      inertia.setIzz(tensor[2]);
      inertia.setIxy(tensor[3]);
      inertia.setIxz(tensor[4]);
      inertia.setIyz(tensor[5]);
    }
    return inertia;
  }

  private static Shape solid(String kind, Given given) {
    switch (kind) {
      case "box":
        Box box = MAKE.createBox();
        box.setSize(Geometry.vector(given.vector("size", Vector3.ZERO)));
        return box;
      case "sphere":
        Sphere sphere = MAKE.createSphere();
        sphere.setRadius(given.number("radius"));
        return sphere;
      case "cylinder":
        Cylinder cylinder = MAKE.createCylinder();
        cylinder.setRadius(given.number("radius"));
        cylinder.setLength(given.number("length"));
        return cylinder;
      case "capsule":
        Capsule capsule = MAKE.createCapsule();
        capsule.setRadius(given.number("radius"));
        capsule.setLength(given.number("length"));
        return capsule;
      case "mesh":
        return mesh(given);
      default:
        return MAKE.createPlane();
    }
  }

  private static Mesh mesh(Given given) {
    Mesh mesh = MAKE.createMesh();
    String file = given.text("file").orElseThrow();
    mesh.setFile(
        file.contains("://") ? file : Loader.resolve(given.source("file"), file).toString());
    if (given.find("scale").orElse(null) instanceof Value.Quantity scale) {
      mesh.setScale(Geometry.vector(Geometry.UNSCALED.times(scale.amount())));
    } else if (given.has("scale")) {
      mesh.setScale(Geometry.vector(given.vector("scale", Vector3.ZERO)));
    }
    return mesh;
  }
}
