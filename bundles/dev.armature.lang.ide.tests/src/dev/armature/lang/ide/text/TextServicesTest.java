package dev.armature.lang.ide.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.armature.base.InputException;
import dev.armature.lang.ide.FormattingEdits;
import dev.armature.lang.ide.text.TypingAssist.TypedEdit;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextServicesTest {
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
        "\"a.arm\" \"b.arm\" A[dh standard[j1]] p T s",
        names(OutlineEntry.of(new ClauseTree(PROGRAM))));
    assertEquals(
        "= pose(x: 1 mm, y: 2 mm)", OutlineEntry.of(new ClauseTree(PROGRAM)).get(3).detail());
  }

  @Test
  void foldsCommentsImportsBlocksAndLongStatements() {
    assertEquals(
        List.of("0-1 COMMENT", "2-3 IMPORTS", "4-7 CODE", "5-6 CODE", "9-10 CODE", "11-12 CODE"),
        FoldRegion.of(new ClauseTree(PROGRAM)).stream()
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
      var tree = new ClauseTree(text.replace("|", ""));
      assertEquals(
          ("¶" + after).replace("¶", newline),
          typed(tree, TypingAssist.newline(tree, text.indexOf('|'), text.indexOf('|'))));
    }
  }

  @Test
  void putsAClosingBraceUnderItsBlock() {
    var tree = new ClauseTree("task T {\n  repeat 2 {\n    grip\n    ");
    int end = tree.text().length();
    assertEquals(
        "task T {\n  repeat 2 {\n    grip\n  }|",
        typed(tree, TypingAssist.closingBrace(tree, end, end)));
  }

  @Test
  void aClosingBraceStepsOverTheOneThatIsThere() {
    var tree = new ClauseTree("task T {\n  repeat 2 {\n    grip\n    \n  }\n}");
    int caret = tree.text().indexOf("\n  }");
    assertEquals(
        "task T {\n  repeat 2 {\n    grip\n  }|\n}",
        typed(tree, TypingAssist.closingBrace(tree, caret, caret)));
  }

  @Test
  void togglesCommentsThereAndBack() {
    String text = "  if a {\n\n    // b\n  }\nrest";
    String commented =
        SourceEdit.apply(text, TypingAssist.toggleComment(text, 3, text.indexOf("rest")));
    assertEquals("  // if a {\n\n  //   // b\n  // }\nrest", commented);
    assertEquals(
        text,
        SourceEdit.apply(
            commented, TypingAssist.toggleComment(commented, 0, commented.indexOf("rest"))));
  }

  @Test
  void pairsBracketsButNotThoseInTextOrComments() {
    assertEquals(Map.of(0, 16, 16, 0, 2, 13, 13, 2), TypingAssist.brackets("{f(\")\" /*)*/ ) (}"));
  }

  @Test
  void formatsWithSmallEdits() {
    String text = "let   a=1\n\n\n\nlet b = 2 // kept  \n";
    List<SourceEdit> edits = FormattingEdits.edits(Path.of("a.arm").toAbsolutePath(), text);
    assertEquals("let a = 1\n\nlet b = 2 // kept\n", SourceEdit.apply(text, edits));
    assertEquals(new SourceEdit(3, 6, " "), edits.get(0));
    assertThrows(
        InputException.class,
        () -> FormattingEdits.edits(Path.of("a.arm").toAbsolutePath(), "let = ("));
  }

  private static String typed(ClauseTree tree, TypedEdit key) {
    return new StringBuilder(SourceEdit.apply(tree.text(), List.of(key.edit())))
        .insert(key.caret(), '|')
        .toString();
  }

  private static String names(List<OutlineEntry> items) {
    return items.stream()
        .map(
            item ->
                item.name() + (item.children().isEmpty() ? "" : "[" + names(item.children()) + "]"))
        .collect(Collectors.joining(" "));
  }
}
