package dev.armature.export.urdf;

import static dev.armature.export.urdf.UrdfLinkWriter.numbers;
import static dev.armature.export.urdf.UrdfLinkWriter.origin;

import dev.armature.base.UniqueNames;
import dev.armature.export.XmlBuilder;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ModelCheck;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Mimic;
import dev.armature.model.robot.Placement;
import dev.armature.model.robot.Tool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an arm as URDF. The flange, the tool and its centre become links on fixed joints. */
final class UrdfWriter {
  private static final String NAMESPACE = "https://armature.dev/urdf/1";

  /** What stands for no bound, where URDF demands a number. */
  private static final Range FINITE =
      new Range(-ModelCheck.MAX_MAGNITUDE, ModelCheck.MAX_MAGNITUDE);

  private final Arm arm;
  private final XmlBuilder robot = new XmlBuilder("robot");
  private final UrdfLinkWriter links;
  private final UniqueNames linkNames;
  private final UniqueNames jointNames;
  private final Map<Joint, String> joints = new HashMap<>();
  private final Map<Body, String> bodyNames = new HashMap<>();

  UrdfWriter(Arm arm, Path file) {
    this.arm = arm;
    links = new UrdfLinkWriter(file);
    List<@Nullable String> bodies = new ArrayList<>();
    bodies.add(name(arm.getBase()));
    arm.getJoints().forEach(joint -> bodies.add(name(joint.getLink())));
    linkNames = new UniqueNames(bodies, XmlBuilder::sanitize);
    jointNames =
        new UniqueNames(
            arm.getJoints().stream().map(Joint::getName).toList(), XmlBuilder::sanitize);
    arm.getJoints().forEach(joint -> joints.put(joint, jointNames.take(joint.getName(), "fixed")));
  }

  UrdfDocument document() {
    robot.with("name", arm.getName()).with("xmlns:armature", NAMESPACE);
    String base = link(arm.getBase(), "base_link");
    String tip = base;
    for (Joint joint : arm.getJoints()) {
      XmlBuilder tag = robot.add("joint").with("name", joints.get(joint)).with("type", type(joint));
      tip =
          connect(tag, joint.getOrigin(), tip, link(joint.getLink(), joints.get(joint) + "_link"));
      if (joint.getType() != JointType.FIXED) {
        addAxisAndLimits(tag, joint);
      }
    }
    if (!UrdfLinkWriter.isIdentity(arm.getFlange())) {
      tip = attach(tip, arm.getFlange(), null, "flange");
    }
    return new UrdfDocument(
        robot, base, addToolAndExtensions(base, tip), Map.copyOf(bodyNames), Map.copyOf(joints));
  }

  /** Adds the tool and the {@code armature:} elements; returns the link at the tool's centre. */
  private String addToolAndExtensions(String base, String flange) {
    Tool tool = arm.getTool();
    String body = tool == null ? flange : attach(flange, null, tool, "tool");
    String center = tool == null ? flange : attach(body, tool.getCenter(), null, "tcp");
    XmlBuilder extensions = robot.add("armature:arm").with("base", base).with("tip", flange);
    if (arm.getRadius() != null) {
      extensions.with("radius", numbers(arm.getRadius()));
    }
    if (tool != null) {
      XmlBuilder tag = extensions.add("armature:tool").with("link", body).with("center", center);
      if (tool.getName() != null) {
        tag.with("name", tool.getName());
      }
      if (tool.getGripper() != null) {
        tag.add("armature:gripper")
            .with("time", numbers(tool.getGripper().getTime()))
            .with("reach", numbers(tool.getGripper().getReach()));
      }
    }
    for (Contact contact : arm.getContacts()) {
      extensions
          .add("armature:touch")
          .with("first", linkNames.of(contact.getFirst()))
          .with("second", linkNames.of(contact.getSecond()));
    }
    return center;
  }

  private String attach(String parent, @Nullable Placement at, @Nullable Body body, String role) {
    XmlBuilder joint =
        robot
            .add("joint")
            .with("name", jointNames.take(null, role + "_joint"))
            .with("type", "fixed");
    return connect(joint, at, parent, link(body, role));
  }

  private static String connect(
      XmlBuilder joint, @Nullable Placement at, String parent, String child) {
    joint.add("parent").with("link", parent);
    joint.add("child").with("link", child);
    origin(joint, at);
    return child;
  }

  private String link(@Nullable Body body, String defaultName) {
    String name = linkNames.take(name(body), defaultName);
    XmlBuilder link = robot.add("link").with("name", name);
    if (body != null) {
      links.write(link, body);
      bodyNames.put(body, name);
    }
    return name;
  }

  private static String type(Joint joint) {
    if (joint.getType() == JointType.REVOLUTE) {
      return ModelGeometry.range(joint.getRange()).equals(Range.UNBOUNDED)
          ? "continuous"
          : "revolute";
    }
    return joint.getType() == JointType.PRISMATIC ? "prismatic" : "fixed";
  }

  /** URDF demands an effort, a velocity and a slider's range; 0 and ±1e9 say that none is known. */
  private void addAxisAndLimits(XmlBuilder tag, Joint joint) {
    tag.add("axis").with("xyz", numbers(unit(ModelGeometry.vector(joint.getAxis(), Vector3.Z))));
    XmlBuilder limit = tag.add("limit");
    if (!type(joint).equals("continuous")) {
      Range range = ModelGeometry.range(joint.getRange());
      limit
          .with("lower", numbers(FINITE.clamp(range.lower())))
          .with("upper", numbers(FINITE.clamp(range.upper())));
    }
    MotionLimits limits = ModelGeometry.motionLimits(joint.getLimits());
    limit
        .with("effort", "0")
        .with("velocity", Double.isFinite(limits.speed()) ? numbers(limits.speed()) : "0");
    if (Double.isFinite(limits.acceleration())) {
      limit.with("acceleration", numbers(limits.acceleration()));
    }
    if (Double.isFinite(limits.jerk())) {
      limit.with("jerk", numbers(limits.jerk()));
    }
    Mimic mimic = joint.getMimic();
    if (mimic != null) {
      tag.add("mimic")
          .with("joint", joints.get(mimic.getLeader()))
          .with("multiplier", numbers(mimic.getRatio()))
          .with("offset", numbers(mimic.getOffset()));
    }
  }

  /** Not every reader normalises an axis. One that is normal already keeps its digits. */
  private static Vector3 unit(Vector3 axis) {
    return Math.abs(axis.norm() - 1) < 1e-15 ? axis : axis.normalized();
  }

  private static @Nullable String name(@Nullable Body body) {
    return body == null ? null : body.getName();
  }
}
