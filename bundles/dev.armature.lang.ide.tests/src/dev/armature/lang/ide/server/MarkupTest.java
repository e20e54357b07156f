package dev.armature.lang.ide.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.lang.ide.TestProject;
import dev.armature.lang.ide.explain.HoverResult;
import dev.armature.lang.ide.explain.HoverText;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users and plug-ins write reaches a hover as the same text, and never as markup. */
class MarkupTest {
  private static final String MARKUP = "<img src=x> ![a](b) **c** _d_ `e` &amp; $f$";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// M\nsensor e|ye(driver: \"json\", source: \"M ```\")",
        "cell C {\n// M\nsocket d|ock\n}",
        "cell C {\nsocket dock // M\n}\nlet a = C.d|ock",
        "// M\nsensor eye(driver: \"json\")\nsequence s { track e|ye.pose for 1 s }",
        "let say = \"M\"\nsequence s { nudge s|ay }",
        "// M\narm L { chain { joint j } }\nsequence s { parallel { on |L { sync a } } }"
      })
  void aDeclarationsWordsStayText(String program, @TempDir Path folder) {
    TestProject project = new TestProject(folder).main(program.replace("M", MARKUP));
    HoverText info = HoverResult.at(project.program(), project.caret()).orElseThrow().info();

    assertTrue(info.paragraphs().toString().contains(MARKUP), info::toString);
    assertOnlyText(info);
  }

  /** A plug-in's id, name and documentation may hold anything, line breaks too. */
  @Test
  void aPluginsWordsStayText() {
    assertOnlyText(HoverText.of("id\n````\n" + MARKUP, MARKUP, "    code\n\n# head\n1. item\n---"));
  }

  /** In CommonMark, only a fence at least as long ends a block, and markup needs punctuation. */
  private static void assertOnlyText(HoverText info) {
    String markdown = LspConverter.markup(info, true).getValue();
    String fence = markdown.substring(0, markdown.indexOf("armature"));
    int close = markdown.indexOf(fence, fence.length());
    assertEquals(fence + "armature\n" + info.heading() + "\n", markdown.substring(0, close));
    List<String> lines =
        markdown.substring(close + fence.length()).lines().filter(l -> !l.isEmpty()).toList();
    for (String line : lines) {
      assertTrue(line.replaceAll("\\\\\\p{Punct}", "x").matches("\\S\\P{Punct}*"), line);
    }
    assertEquals(
        info.paragraphs().stream().map(text -> text.strip().replaceAll("\\s+", " ")).toList(),
        lines.stream().map(line -> line.replaceAll("\\\\(.)", "$1")).toList());
  }
}
