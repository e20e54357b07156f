package dev.armature.formats.urdf;

import dev.armature.base.InputException;
import dev.armature.base.Spelling;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import dev.armature.formats.xml.Element;
import dev.armature.formats.xml.Element.Attribute;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.model.Geometry;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import dev.armature.model.robot.Limits;
import dev.armature.model.robot.Mimic;
import dev.armature.model.robot.RobotFactory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns URDF joints into the model's. */
final class JointReader {
  /** A joint's value is {@code ratio × leader + offset}; a driven joint leads itself. */
  private record Coupling(Edge leader, double ratio, double offset) {}

  private final Tree tree;
  private final Values values;

  JointReader(Tree tree, Values values) {
    this.tree = tree;
    this.values = values;
  }

  /** A joint of the chain, without its link and its leader. */
  Joint read(Edge edge) {
    Element element = edge.element();
    if (edge.isFree()) {
      throw new InputException(
          "unsupported-joint",
          "Joint %s is %s, but an arm's joints turn or slide. Take %s as the base (--base)."
              .formatted(Typed.quote(edge.name()), edge.type(), Typed.quote(edge.child())),
          element.location());
    }
    values.checkSpelling(element, "origin", "axis", "limit", "mimic");
    Joint joint = RobotFactory.eINSTANCE.createJoint();
    joint.setName(edge.name());
    joint.setOrigin(values.origin(element));
    if (edge.isFixed()) {
      joint.setType(JointType.FIXED);
      return joint;
    }
    joint.setType(measure(edge) == Measure.LENGTH ? JointType.PRISMATIC : JointType.REVOLUTE);
    joint.setAxis(Geometry.vector(axis(edge)));
    element.child("limit").ifPresent(limit -> joint.setLimits(limits(limit, measure(edge))));
    if (!edge.type().equals("continuous")) {
      readRange(edge, joint);
    }
    return joint;
  }

  private Vector3 axis(Edge edge) {
    return edge.element()
        .child("axis")
        .map(axis -> values.vector(axis.required("xyz"), Measure.NUMBER))
        .orElse(Vector3.X);
  }

  private @Nullable Limits limits(Element limit, Measure measure) {
    values.checkSpelling(
        limit, "lower", "upper", "velocity", "acceleration", "deceleration", "jerk", "effort");
    Limits limits = RobotFactory.eINSTANCE.createLimits();
    rate(limit, "velocity", measure, 1).ifPresent(limits::setSpeed);
    rate(limit, "acceleration", measure, 2)
        .or(() -> rate(limit, "drake:acceleration", measure, 2))
        .ifPresent(limits::setAcceleration);
    rate(limit, "jerk", measure, 3).ifPresent(limits::setJerk);
    return unlessEmpty(limits);
  }

  static @Nullable Limits unlessEmpty(Limits limits) {
    return limits.getSpeed() == null && limits.getAcceleration() == null && limits.getJerk() == null
        ? null
        : limits;
  }

  /** URDF demands a velocity, so exporters that know none write 0, or -1. */
  private Optional<Double> rate(Element limit, String name, Measure measure, int order) {
    return limit
        .attribute(name)
        .map(given -> values.rate(given, measure, order))
        .filter(v -> v > 0 && Double.isFinite(v));
  }

  private void readRange(Edge edge, Joint joint) {
    Optional<Double> lower = end(edge, "lower");
    Optional<Double> upper = end(edge, "upper");
    Element where = edge.element().child("limit").orElse(edge.element());
    String name = "Joint " + Typed.quote(edge.name());
    if (lower.isEmpty() && upper.isEmpty()) {
      values.warn(
          "missing-range",
          name
              + " has no range, so it is taken as unbounded. Give its <limit> a lower and an"
              + " upper.",
          where.location());
      return;
    }
    double from = lower.orElse(0.0);
    double to = upper.orElse(0.0);
    if (from == to && !edge.isDriven()) {
      return; // an exporter's placeholder, which would lock the leader too
    }
    if (from == to) {
      values.warn(
          "empty-range",
          name + " cannot move: its range starts where it ends. Correct its lower and upper.",
          where.location());
    }
    if (from != Double.NEGATIVE_INFINITY || to != Double.POSITIVE_INFINITY) {
      joint.setRange(Geometry.interval(from, to));
    }
  }

  private Optional<Double> end(Edge edge, String which) {
    return edge.element().child("limit").flatMap(l -> values.bound(l, which, measure(edge)));
  }

  /**
   * Ties mimics to their leaders. Where the leader is off the chain, the first joint that follows
   * it is driven in its place.
   */
  void couple(List<Edge> edges, List<Joint> joints) {
    Map<String, Integer> drivers = new HashMap<>();
    for (int i = 0; i < edges.size(); i++) {
      if (edges.get(i).isDriven()) {
        drivers.put(edges.get(i).name(), i);
      }
    }
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      if (edge.isFixed() || edge.isDriven()) {
        continue;
      }
      Coupling own = coupling(edge);
      Integer driver = drivers.get(own.leader().name());
      if (driver == null) {
        if (own.ratio() != 0) {
          drivers.put(own.leader().name(), i);
        }
        values.warn(
            "leader-off-chain",
            "Joint %s mimics %s, which is not on this chain, so programs set it directly."
                .formatted(Typed.quote(edge.name()), Typed.quote(own.leader().name())),
            edge.element().requiredChild("mimic").location());
      } else {
        Coupling theirs = coupling(edges.get(driver));
        Mimic mimic = RobotFactory.eINSTANCE.createMimic();
        mimic.setLeader(joints.get(driver));
        mimic.setRatio(own.ratio() / theirs.ratio());
        mimic.setOffset(own.offset() - mimic.getRatio() * theirs.offset());
        joints.get(i).setMimic(mimic);
      }
    }
  }

  private Coupling coupling(Edge follower) {
    var coupling = new Coupling(follower, 1, 0);
    Set<String> seen = new HashSet<>();
    while (coupling.leader().element().child("mimic").isPresent()) {
      Edge edge = coupling.leader();
      Element mimic = edge.element().requiredChild("mimic");
      values.checkSpelling(mimic, "joint", "multiplier", "offset");
      Attribute name = mimic.required("joint");
      Edge leader = tree.joints().get(name.value());
      if (leader == null
          || leader.isFixed()
          || !seen.add(edge.name())
          || seen.size() > ModelCheck.MAX_JOINTS) {
        String why =
            leader == null
                ? "which does not exist. "
                    + Spelling.advice(name.value(), tree.joints().keySet(), "Name a <joint>.")
                : "which never moves by itself. Name a joint that does.";
        throw new InputException(
            "bad-mimic",
            "Joint %s mimics %s, %s"
                .formatted(Typed.quote(edge.name()), Typed.quote(name.value()), why),
            name.location());
      }
      double ratio = values.number(mimic, "multiplier", Measure.NUMBER).orElse(1.0);
      double offset = values.number(mimic, "offset", measure(edge)).orElse(0.0);
      coupling =
          new Coupling(
              leader, coupling.ratio() * ratio, coupling.ratio() * offset + coupling.offset());
    }
    return coupling;
  }

  /** The child's frame in the parent's, for a joint off the chain: at zero, or nearest to it. */
  Pose restPose(Edge edge) {
    Pose origin = Geometry.pose(values.origin(edge.element()));
    if (edge.isFixed()) {
      return origin;
    }
    Coupling coupling = coupling(edge);
    Edge leader = coupling.leader();
    double rest =
        leader.type().equals("continuous")
            ? 0
            : Math.max(
                end(leader, "lower").orElse(0.0), Math.min(0, end(leader, "upper").orElse(0.0)));
    double value = coupling.ratio() * rest + coupling.offset();
    if (value == 0 || !Double.isFinite(value) || axis(edge).norm() == 0) {
      return origin;
    }
    Vector3 axis = axis(edge).normalized();
    return origin.compose(
        measure(edge) == Measure.LENGTH
            ? Pose.of(axis.times(value))
            : Pose.of(Rotation.about(axis, value)));
  }

  private static Measure measure(Edge edge) {
    return edge.type().equals("prismatic") ? Measure.LENGTH : Measure.ANGLE;
  }
}
