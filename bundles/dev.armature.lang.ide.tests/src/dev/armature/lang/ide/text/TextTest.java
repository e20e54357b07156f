package dev.armature.lang.ide.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.armature.base.InputException;
import dev.armature.lang.ide.Formatting;
import dev.armature.lang.ide.text.Typing.Keystroke;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  private static final String PROGRAM =
      """
      // One
      // Two
      import "a.arm"
      import "b.arm"
      arm A {
        dh standard {
          joint j1(d: 1 mm)
        }
      }
      let p = pose(x: 1 mm,
          y: 2 mm)
      task T(arm: A) {
        move p
      sequence s { }
      """;

  @Test
  void outlinesDeclarationsAndElementsThoughABlockIsOpen() {
    assertEquals(
        "\"a.arm\" \"b.arm\" A[dh standard[j1]] p T s", names(Outline.of(new Syntax(PROGRAM))));
    assertEquals("= pose(x: 1 mm, y: 2 mm)", Outline.of(new Syntax(PROGRAM)).get(3).detail());
  }

  @Test
  void foldsCommentsImportsBlocksAndLongStatements() {
    assertEquals(
        List.of("0-1 COMMENT", "2-3 IMPORTS", "4-7 CODE", "5-6 CODE", "9-10 CODE", "11-12 CODE"),
        Fold.of(new Syntax(PROGRAM)).stream()
            .map(f -> f.firstLine() + "-" + f.lastLine() + " " + f.kind())
            .toList());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          task T {| => task T {¶  |¶}
          task T {|} => task T {¶  |¶}
          task T {|¶  grip¶} => task T {¶  |¶  grip¶}
          task T {¶  repeat 2 {|¶} => task T {¶  repeat 2 {¶    |¶  }¶}
          task T {¶  move a|¶} => task T {¶  move a¶  |¶}
          task T {¶  move a |} => task T {¶  move a ¶|}
          task T {¶  print "{" // {|¶} => task T {¶  print "{" // {¶  |¶}
          let p = pose(x: 0,| y: 0) => let p = pose(x: 0,¶    |y: 0)
          let p = pose(x: 0,¶    y: 0)| => let p = pose(x: 0,¶    y: 0)¶|
          """)
  void indentsANewLine(String before, String after) {
    for (String newline : List.of("\n", "\r\n")) {
      String text = ("¶" + before).replace("¶", newline);
      var syntax = new Syntax(text.replace("|", ""));
      assertEquals(
          ("¶" + after).replace("¶", newline),
          typed(syntax, Typing.newline(syntax, text.indexOf('|'), text.indexOf('|'))));
    }
  }

  @Test
  void putsAClosingBraceUnderItsBlock() {
    var syntax = new Syntax("task T {\n  repeat 2 {\n    grip\n    ");
    int end = syntax.text().length();
    assertEquals(
        "task T {\n  repeat 2 {\n    grip\n  }|",
        typed(syntax, Typing.closingBrace(syntax, end, end)));
  }

  @Test
  void aClosingBraceStepsOverTheOneThatIsThere() {
    var syntax = new Syntax("task T {\n  repeat 2 {\n    grip\n    \n  }\n}");
    int caret = syntax.text().indexOf("\n  }");
    assertEquals(
        "task T {\n  repeat 2 {\n    grip\n  }|\n}",
        typed(syntax, Typing.closingBrace(syntax, caret, caret)));
  }

  @Test
  void togglesCommentsThereAndBack() {
    String text = "  if a {\n\n    // b\n  }\nrest";
    String commented = Edit.apply(text, Typing.toggleComment(text, 3, text.indexOf("rest")));
    assertEquals("  // if a {\n\n  //   // b\n  // }\nrest", commented);
    assertEquals(
        text, Edit.apply(commented, Typing.toggleComment(commented, 0, commented.indexOf("rest"))));
  }

  @Test
  void pairsBracketsButNotThoseInTextOrComments() {
    assertEquals(Map.of(0, 16, 16, 0, 2, 13, 13, 2), Typing.brackets("{f(\")\" /*)*/ ) (}"));
  }

  @Test
  void formatsWithSmallEdits() {
    String text = "let   a=1\n\n\n\nlet b = 2 // kept  \n";
    List<Edit> edits = Formatting.edits(Path.of("a.arm").toAbsolutePath(), text);
    assertEquals("let a = 1\n\nlet b = 2 // kept\n", Edit.apply(text, edits));
    assertEquals(new Edit(3, 6, " "), edits.get(0));
    assertThrows(
        InputException.class, () -> Formatting.edits(Path.of("a.arm").toAbsolutePath(), "let = ("));
  }

  private static String typed(Syntax syntax, Keystroke key) {
    return new StringBuilder(Edit.apply(syntax.text(), List.of(key.edit())))
        .insert(key.caret(), '|')
        .toString();
  }

  private static String names(List<Outline> items) {
    return items.stream()
        .map(
            item ->
                item.name() + (item.children().isEmpty() ? "" : "[" + names(item.children()) + "]"))
        .collect(Collectors.joining(" "));
  }
}
