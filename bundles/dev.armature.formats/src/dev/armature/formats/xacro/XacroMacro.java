package dev.armature.formats.xacro;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.xml.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A macro's definition. */
record XacroMacro(String name, List<MacroParameter> parameters, List<XmlElement> body) {
  /**
   * One of {@code a}, {@code a:=1}, {@code a:=^}, {@code a:=^|1}, {@code *a} and {@code **a}.
   *
   * @param stars 1 for a block that is an element, 2 for one that is an element's content
   * @param inherits whether the caller's property of that name is its default
   */
  record MacroParameter(String name, int stars, boolean inherits, @Nullable String defaultValue) {}

  private static final Pattern PARAMETER =
      Pattern.compile(
          "\\G\\s*+(\\*{0,2})([^\\s:=*'\"]++)(?:\\s*+:?="
              + "(?:\\s++(?!\\*|[^\\s:='\"]++\\s*+:?=))?(\\^\\|?)?"
              + "((?:\\$\\{[^}]*+}|\\$\\([^)]*+\\)|'[^']*+'|\"[^\"]*+\"|[^\\s'\"])*+))?");

  static XacroMacro of(XmlElement element) {
    String text = TextNormalizer.normalize(element.value("params").orElse("")).strip();
    List<MacroParameter> parameters = new ArrayList<>();
    int end = 0;
    for (Matcher m = PARAMETER.matcher(text); m.find(); end = m.end()) {
      boolean inherits = m.group(3) != null;
      String defaultValue = "^".equals(m.group(3)) ? null : m.group(4);
      parameters.add(new MacroParameter(m.group(2), m.group(1).length(), inherits, defaultValue));
    }
    if (end < text.length()) {
      throw new XacroException(
          DiagnosticCode.XACRO_MACRO,
          "Cannot read the parameters from %s on. Write them like \"name size:=1 *origin\"."
              .formatted(TextNormalizer.quote(text.substring(end).strip())));
    }
    String name = element.required("name").value().replaceFirst("^xacro:", "");
    return new XacroMacro(name, parameters, element.children());
  }
}
