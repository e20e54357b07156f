package dev.armature.export;

import java.util.ArrayList;
import java.util.List;

/** An XML element that is being written. Any text may be an attribute's value. */
public final class XmlBuilder {
  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final List<XmlBuilder> children = new ArrayList<>();
  private String text = "";

  public XmlBuilder(String name) {
    this.name = name;
  }

  /** The text with '_' for each character that XML cannot hold, even as a reference. */
  public static String sanitize(String text) {
    return text.replaceAll("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]", "_");
  }

  /** Adds a child, and gives it. */
  public XmlBuilder add(String childName) {
    var child = new XmlBuilder(childName);
    children.add(child);
    return child;
  }

  /** Adds an attribute, and gives this element. */
  public XmlBuilder with(String attribute, String value) {
    attributes.append(' ').append(attribute).append("=\"").append(escaped(value)).append('"');
    return this;
  }

  /** Sets the text of an element that has no children, and gives this element. */
  public XmlBuilder withText(String content) {
    text = escaped(content);
    return this;
  }

  private static String escaped(String value) {
    return sanitize(value)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("\t", "&#9;")
        .replace("\n", "&#10;")
        .replace("\r", "&#13;");
  }

  /** A document with this root, to be saved as UTF-8. */
  public String document() {
    var out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write(out, "");
    return out.toString();
  }

  private void write(StringBuilder out, String indent) {
    out.append(indent).append('<').append(name).append(attributes);
    if (!text.isEmpty()) {
      out.append('>').append(text).append("</").append(name).append(">\n");
    } else if (children.isEmpty()) {
      out.append("/>\n");
    } else {
      out.append(">\n");
      children.forEach(child -> child.write(out, indent + "  "));
      out.append(indent).append("</").append(name).append(">\n");
    }
  }
}
