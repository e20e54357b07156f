package dev.armature.formats.xml;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import java.util.List;
import java.util.Optional;

/**
 * An XML element. Names keep their prefixes, and are looked up in any letter case. Text does not
 * matter to a robot description and is left out, unless it holds an expression of xacro's: then it
 * is a child called {@link #TEXT}.
 */
public record XmlElement(
    String name, List<XmlAttribute> attributes, List<XmlElement> children, Location location) {
  /** The name of a child that stands for text, and of its one attribute. */
  public static final String TEXT = "#text";

  /** An attribute, and where its name stands. */
  public record XmlAttribute(String name, String value, Location location) {}

  public XmlElement {
    attributes = List.copyOf(attributes);
    children = List.copyOf(children);
  }

  public boolean is(String wanted) {
    return name.equalsIgnoreCase(wanted);
  }

  public List<XmlElement> children(String wanted) {
    return children.stream().filter(child -> child.is(wanted)).toList();
  }

  /** The first child of that name. */
  public Optional<XmlElement> child(String wanted) {
    return children.stream().filter(child -> child.is(wanted)).findFirst();
  }

  public Optional<XmlAttribute> attribute(String wanted) {
    return attributes.stream().filter(a -> a.name().equalsIgnoreCase(wanted)).findFirst();
  }

  public Optional<String> value(String attribute) {
    return attribute(attribute).map(XmlAttribute::value);
  }

  /** An attribute that must be there. */
  public XmlAttribute required(String attribute) {
    return attribute(attribute).orElseThrow(() -> missing(attribute + "=\"…\""));
  }

  /** A child that must be there. */
  public XmlElement requiredChild(String wanted) {
    return child(wanted).orElseThrow(() -> missing("<" + wanted + ">"));
  }

  private InputException missing(String part) {
    return new InputException(
        DiagnosticCode.INCOMPLETE_ELEMENT,
        "This <" + name + "> has no " + part + ". Add it.",
        location);
  }
}
