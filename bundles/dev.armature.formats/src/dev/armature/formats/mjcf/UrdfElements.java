package dev.armature.formats.mjcf;

import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlElement.XmlAttribute;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.List;

/** Makes URDF elements that have the location of the MJCF element that they come from. */
final class UrdfElements {
  private UrdfElements() {}

  /**
   * An element without children. Its attributes are given as a name, a value, a name, and so on.
   */
  static XmlElement element(String name, XmlElement source, Object... attributes) {
    return parent(name, source, List.of(), attributes);
  }

  static XmlElement parent(
      String name, XmlElement source, List<XmlElement> children, Object... attributes) {
    List<XmlAttribute> list = new ArrayList<>();
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      String text =
          value instanceof Vector3 v ? v.x() + " " + v.y() + " " + v.z() : value.toString();
      list.add(new XmlAttribute(attributes[i].toString(), text, source.location()));
    }
    return new XmlElement(name, list, children, source.location());
  }

  static XmlElement origin(Pose pose, XmlElement source) {
    return element("origin", source, "xyz", pose.position(), "rpy", pose.rotation().rollPitchYaw());
  }
}
