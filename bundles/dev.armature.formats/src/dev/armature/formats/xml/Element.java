package dev.armature.formats.xml;

import dev.armature.base.InputException;
import dev.armature.base.Location;
import java.util.List;
import java.util.Optional;

/**
 * An XML element without its text, of which robot descriptions have none that matters. Names keep
 * their prefixes, and are looked up in any letter case.
 */
public record Element(
    String name, List<Attribute> attributes, List<Element> children, Location location) {
  /** An attribute, and where its name stands. */
  public record Attribute(String name, String value, Location location) {}

  public Element {
    attributes = List.copyOf(attributes);
    children = List.copyOf(children);
  }

  public boolean is(String wanted) {
    return name.equalsIgnoreCase(wanted);
  }

  public List<Element> children(String wanted) {
    return children.stream().filter(child -> child.is(wanted)).toList();
  }

  /** The first child of that name. */
  public Optional<Element> child(String wanted) {
    return children.stream().filter(child -> child.is(wanted)).findFirst();
  }

  public Optional<Attribute> attribute(String wanted) {
    return attributes.stream().filter(a -> a.name().equalsIgnoreCase(wanted)).findFirst();
  }

  public Optional<String> value(String attribute) {
    return attribute(attribute).map(Attribute::value);
  }

  /** An attribute that must be there. */
  public Attribute required(String attribute) {
    return attribute(attribute).orElseThrow(() -> lacks(attribute + "=\"…\""));
  }

  /** A child that must be there. */
  public Element requiredChild(String wanted) {
    return child(wanted).orElseThrow(() -> lacks("<" + wanted + ">"));
  }

  private InputException lacks(String part) {
    return new InputException(
        "incomplete-element", "This <" + name + "> has no " + part + ". Add it.", location);
  }
}
