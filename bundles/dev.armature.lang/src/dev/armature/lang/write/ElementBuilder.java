package dev.armature.lang.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An element of the language that is being written: {@code kind name(arguments) { children }}. */
final class ElementBuilder {
  private static final int WIDTH = 100;
  private static final String INDENT = "  ";
  private static final String CONTINUATION = "    ";

  private final String head;
  private final List<String> arguments = new ArrayList<>();
  private final List<ElementBuilder> children = new ArrayList<>();

  ElementBuilder(String kind, @Nullable String name) {
    head = name == null ? kind : kind + " " + name;
  }

  static String string(String text) {
    var literal = new StringBuilder("\"");
    text.codePoints().forEach(c -> literal.append(escaped(c)));
    return literal.append('"').toString();
  }

  private static String escaped(int c) {
    int type = Character.getType(c);
    boolean invisible =
        c <= Character.MAX_VALUE
            && (type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || c != ' ' && Character.isSpaceChar(c));
    return switch (c) {
      case '\\', '"' -> "\\" + (char) c;
      case '\n' -> "\\n";
      case '\t' -> "\\t";
      default -> invisible ? String.format(Locale.ROOT, "\\u%04x", c) : Character.toString(c);
    };
  }

  /** Adds a child, and gives it. */
  ElementBuilder add(String kind, @Nullable String name) {
    var child = new ElementBuilder(kind, name);
    children.add(child);
    return child;
  }

  /** Adds a child that has arguments only, unless there are none. */
  void addUnlessEmpty(String kind, List<String> given) {
    if (!given.isEmpty()) {
      add(kind, null).arguments.addAll(given);
    }
  }

  ElementBuilder with(String argument) {
    arguments.add(argument);
    return this;
  }

  ElementBuilder with(String label, String value) {
    return with(label + ": " + value);
  }

  String text() {
    var out = new StringBuilder();
    write(out, "");
    return out.toString();
  }

  private void write(StringBuilder out, String indent) {
    String opening = children.isEmpty() ? "" : " {";
    String next = indent + CONTINUATION;
    var line = new StringBuilder(indent + head + (arguments.isEmpty() ? opening : "("));
    String gap = "";
    for (int i = 0; i < arguments.size(); i++) {
      String argument = arguments.get(i) + (i + 1 < arguments.size() ? "," : ")" + opening);
      // An argument is broken up only if it would not fit on a line of its own either.
      boolean fits = (i == 0 ? line.length() : next.length()) + argument.length() <= WIDTH;
      for (String piece :
          fits || argument.contains("\"")
              ? List.of(argument)
              : List.of(argument.split("(?<=,) "))) {
        if (!gap.isEmpty() && line.length() + gap.length() + piece.length() > WIDTH) {
          out.append(line).append('\n');
          line = new StringBuilder(next);
          gap = "";
        }
        line.append(gap).append(piece);
        gap = " ";
      }
    }
    out.append(line).append('\n');
    if (!children.isEmpty()) {
      children.forEach(child -> child.write(out, indent + INDENT));
      out.append(indent).append("}\n");
    }
  }
}
