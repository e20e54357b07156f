package dev.armature.formats.urdf;

import dev.armature.base.InputException;
import dev.armature.base.Spelling;
import dev.armature.formats.Typed;
import dev.armature.formats.xml.Element;
import dev.armature.formats.xml.Element.Attribute;
import java.util.List;
import java.util.Locale;

/**
 * A URDF joint, as the tree sees it.
 *
 * @param type in lower case
 */
record Edge(String name, String type, String parent, String child, Element element) {
  private static final List<String> TYPES =
      List.of("revolute", "continuous", "prismatic", "fixed", "floating", "planar");

  static Edge of(Element joint) {
    String name = joint.required("name").value();
    Attribute given = joint.required("type");
    String type = given.value().strip().toLowerCase(Locale.ROOT);
    if (!TYPES.contains(type)) {
      throw new InputException(
          "bad-urdf",
          "Joint %s has the type %s. %s"
              .formatted(Typed.quote(name), Typed.quote(type), Spelling.advice(type, TYPES, "")),
          given.location());
    }
    return new Edge(name, type, end(joint, "parent").value(), end(joint, "child").value(), joint);
  }

  static Attribute end(Element joint, String which) {
    return joint.requiredChild(which).required("link");
  }

  boolean isFixed() {
    return type.equals("fixed");
  }

  /** Whether it has more than one degree of freedom, which no joint of an arm has. */
  boolean isFree() {
    return type.equals("floating") || type.equals("planar");
  }

  boolean isDriven() {
    return !isFixed() && !isFree() && element.child("mimic").isEmpty();
  }

  /** The link at the other end. */
  String across(String link) {
    return link.equals(parent) ? child : parent;
  }
}
