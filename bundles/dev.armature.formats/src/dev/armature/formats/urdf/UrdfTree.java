package dev.armature.formats.urdf;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.SpellingSuggester;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlElement.XmlAttribute;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The links and joints of a URDF file, known to form one tree or several. */
final class UrdfTree {
  private static final int MAX_LINKS = 5_000;
  private static final int MAX_DEPTH = 500;

  private final XmlElement robot;
  private final Map<String, XmlElement> links = new LinkedHashMap<>();
  private final Map<String, UrdfJoint> joints = new LinkedHashMap<>();
  private final Map<String, UrdfJoint> parentJoint = new HashMap<>();
  private final Map<String, List<UrdfJoint>> childJoints = new HashMap<>();

  UrdfTree(XmlElement robot) {
    this.robot = robot;
    if (!robot.is("robot")) {
      throw invalid(
          "This is not URDF: its root is <" + robot.name() + ">. Give a file with a <robot>.",
          robot.location());
    }
    robot.children("link").forEach(this::addLink);
    if (links.isEmpty()) {
      throw invalid(
          "This <robot> has no links. If it only defines macros, read the file that calls them.",
          robot.location());
    }
    robot.children("joint").stream().map(UrdfJoint::of).forEach(this::addJoint);
    links.keySet().forEach(this::ancestry);
  }

  private void addLink(XmlElement link) {
    String name = link.required("name").value();
    XmlElement earlier = links.put(name, link);
    if (earlier != null) {
      throw duplicate(name, link, earlier);
    }
    if (links.size() > MAX_LINKS) {
      throw tooLarge(MAX_LINKS + " links", link);
    }
  }

  private void addJoint(UrdfJoint joint) {
    UrdfJoint earlier = joints.put(joint.name(), joint);
    if (earlier != null) {
      throw duplicate(joint.name(), joint.element(), earlier.element());
    }
    for (String which : List.of("parent", "child")) {
      XmlAttribute end = UrdfJoint.end(joint.element(), which);
      requireLink(end.value(), end.location());
    }
    UrdfJoint other = parentJoint.put(joint.child(), joint);
    if (other != null) {
      throw invalid(
          "Link %s is the child of both %s and %s, but URDF has no closed loops. Remove one joint."
              .formatted(
                  TextNormalizer.quote(joint.child()),
                  TextNormalizer.quote(other.name()),
                  TextNormalizer.quote(joint.name())),
          UrdfJoint.end(joint.element(), "child").location());
    }
    childJoints.computeIfAbsent(joint.parent(), link -> new ArrayList<>()).add(joint);
  }

  Location location() {
    return robot.location();
  }

  String requireLink(String name, Location where) {
    if (!links.containsKey(name)) {
      throw new InputException(
          DiagnosticCode.UNKNOWN_LINK,
          "There is no link %s. %s"
              .formatted(
                  TextNormalizer.quote(name),
                  SpellingSuggester.suggestion(name, links.keySet(), "Use the name of a <link>.")),
          where);
    }
    return name;
  }

  XmlElement link(String name) {
    return links.get(name);
  }

  Map<String, UrdfJoint> joints() {
    return Collections.unmodifiableMap(joints);
  }

  List<String> roots() {
    return links.keySet().stream().filter(link -> !parentJoint.containsKey(link)).toList();
  }

  Optional<UrdfJoint> parentJoint(String link) {
    return Optional.ofNullable(parentJoint.get(link));
  }

  List<UrdfJoint> childJoints(String link) {
    return childJoints.getOrDefault(link, List.of());
  }

  boolean hasShapes(String link) {
    return link(link).child("visual").isPresent() || link(link).child("collision").isPresent();
  }

  String rootOf(String link) {
    List<UrdfJoint> ancestry = ancestry(link);
    return ancestry.isEmpty() ? link : ancestry.get(ancestry.size() - 1).parent();
  }

  /** The joints from one link to another: up to their common ancestor, then down. */
  List<UrdfJoint> path(String from, String to) {
    if (!rootOf(from).equals(rootOf(to))) {
      throw new InputException(
          DiagnosticCode.NO_CHAIN,
          "No joints lead from %s to %s. Choose a base and a tip that are connected."
              .formatted(TextNormalizer.quote(from), TextNormalizer.quote(to)),
          link(to).location());
    }
    List<UrdfJoint> up = ancestry(from);
    List<UrdfJoint> down = ancestry(to);
    Collections.reverse(down);
    while (!up.isEmpty() && !down.isEmpty() && up.get(up.size() - 1) == down.get(0)) {
      up.remove(up.size() - 1);
      down.remove(0);
    }
    up.addAll(down);
    return up;
  }

  /** The joints from a link up to its root. */
  private List<UrdfJoint> ancestry(String link) {
    List<UrdfJoint> ancestry = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (UrdfJoint joint = parentJoint.get(link);
        joint != null;
        joint = parentJoint.get(joint.parent())) {
      if (!seen.add(joint.name())) {
        throw invalid(
            "Joint %s closes a loop: link %s is its own ancestor. Correct the parent or the child."
                .formatted(TextNormalizer.quote(joint.name()), TextNormalizer.quote(joint.child())),
            joint.element().location());
      }
      if (seen.size() > MAX_DEPTH) {
        throw tooLarge(MAX_DEPTH + " joints in a row", link(link));
      }
      ancestry.add(joint);
    }
    return ancestry;
  }

  private static InputException tooLarge(String limit, XmlElement where) {
    return new InputException(
        DiagnosticCode.TOO_COMPLEX,
        "This robot has more than " + limit + ", the limit. Remove some.",
        where.location());
  }

  private static InputException duplicate(String name, XmlElement element, XmlElement earlier) {
    return new InputException(
        DiagnosticCode.DUPLICATE_NAME,
        "There is a %s %s already, at %s. Rename one of them."
            .formatted(
                element.name(), TextNormalizer.quote(name), earlier.location().fileAndLine()),
        element.location());
  }

  private static InputException invalid(String message, Location where) {
    return new InputException(DiagnosticCode.BAD_URDF, message, where);
  }
}
