package dev.armature.formats.xacro;

import dev.armature.formats.Typed;
import dev.armature.formats.xml.Element;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A macro's definition. */
record Macro(String name, List<Parameter> parameters, List<Element> body) {
  /**
   * One of {@code a}, {@code a:=1}, {@code a:=^}, {@code a:=^|1}, {@code *a} and {@code **a}.
   *
   * @param stars 1 for a block that is an element, 2 for one that is an element's content
   * @param inherits whether the caller's property of that name is its default
   */
  record Parameter(String name, int stars, boolean inherits, @Nullable String fallback) {}

  private static final Pattern PARAMETER =
      Pattern.compile(
          "\\G\\s*+(\\*{0,2})([^\\s:=*'\"]++)(?:\\s*+:?=(\\^\\|?)?"
              + "((?:\\$\\{[^}]*+}|\\$\\([^)]*+\\)|'[^']*+'|\"[^\"]*+\"|[^\\s'\"])*+))?");

  static Macro of(Element element) {
    String text = Typed.plain(element.value("params").orElse("")).strip();
    List<Parameter> parameters = new ArrayList<>();
    int end = 0;
    for (Matcher m = PARAMETER.matcher(text); m.find(); end = m.end()) {
      boolean inherits = m.group(3) != null;
      String fallback = "^".equals(m.group(3)) ? null : m.group(4);
      parameters.add(new Parameter(m.group(2), m.group(1).length(), inherits, fallback));
    }
    if (end < text.length()) {
      throw new Fault(
          "xacro-macro",
          "Cannot read the parameters from %s on. Write them like \"name size:=1 *origin\"."
              .formatted(Typed.quote(text.substring(end).strip())));
    }
    String name = element.required("name").value().replaceFirst("^xacro:", "");
    return new Macro(name, parameters, element.children());
  }
}
