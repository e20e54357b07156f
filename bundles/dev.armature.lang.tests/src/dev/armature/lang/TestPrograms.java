package dev.armature.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.eval.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Analyses text that is in no file. */
final class TestPrograms {
  private TestPrograms() {}

  static ProgramAnalysis analyse(String text) {
    return ProgramAnalysis.of(
        Path.of("test.arm"),
        path -> path.endsWith("test.arm") ? Optional.of(text) : Optional.empty());
  }

  static ProgramAnalysis analyseValid(String text) {
    ProgramAnalysis analysis = analyse(text);
    assertEquals(List.of(), analysis.diagnostics(), text);
    return analysis;
  }

  /** The value of the last top-level variable. */
  static Value lastValue(String text) {
    ProgramAnalysis analysis = analyseValid(text);
    List<Variable> variables = analysis.files().get(0).declarations(Variable.class);
    return analysis.declarations().valueOf(variables.get(variables.size() - 1));
  }

  /**
   * Requires exactly one diagnostic. In the text, ¶ is a line break and » stands where it points.
   */
  static void assertOneError(String marked, String code, String phrase) {
    String text = marked.replace('¶', '\n');
    String before = text.substring(0, text.indexOf('»'));
    List<Diagnostic> found = analyse(text.replace("»", "")).diagnostics();
    String place =
        (before + ".").lines().count() + ":" + (before.length() - before.lastIndexOf('\n'));
    assertEquals(
        List.of(code + "@" + place),
        found.stream()
            .map(d -> d.code() + "@" + d.location().line() + ":" + d.location().column())
            .toList(),
        found::toString);
    assertTrue(found.get(0).message().contains(phrase), found.get(0).message());
  }
}
