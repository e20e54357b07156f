package dev.armature.formats.xml;

import java.util.ArrayList;
import java.util.List;

/** An XML element that is being written. Any text may be an attribute's value. */
public final class Tag {
  private final String name;
  private final StringBuilder attributes = new StringBuilder();
  private final List<Tag> children = new ArrayList<>();

  public Tag(String name) {
    this.name = name;
  }

  /** The text with '_' for each character that XML cannot hold, even as a reference. */
  public static String legal(String text) {
    return text.replaceAll("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]", "_");
  }

  /** Adds a child, and gives it. */
  public Tag add(String childName) {
    var child = new Tag(childName);
    children.add(child);
    return child;
  }

  /** Adds an attribute, and gives this element. */
  public Tag with(String attribute, String value) {
    attributes.append(' ').append(attribute).append("=\"");
    for (char c : legal(value).toCharArray()) {
      switch (c) {
        case '&' -> attributes.append("&amp;");
        case '<' -> attributes.append("&lt;");
        case '>' -> attributes.append("&gt;");
        case '"' -> attributes.append("&quot;");
        case '\t', '\n', '\r' -> attributes.append("&#").append((int) c).append(';');
        default -> attributes.append(c);
      }
    }
    attributes.append('"');
    return this;
  }

  /** A document with this root, to be saved as UTF-8. */
  public String document() {
    var out = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write(out, "");
    return out.toString();
  }

  private void write(StringBuilder out, String indent) {
    out.append(indent).append('<').append(name).append(attributes);
    if (children.isEmpty()) {
      out.append("/>\n");
    } else {
      out.append(">\n");
      children.forEach(child -> child.write(out, indent + "  "));
      out.append(indent).append("</").append(name).append(">\n");
    }
  }
}
