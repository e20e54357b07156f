package dev.armature.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.lang.syntax.GrammarKeywords;
import dev.armature.lang.syntax.ProgramFormatter;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.TokenScanner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("armature.root"), "examples");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          »tsak T {}                                  | unknown-statement | Did you mean 'task'?
          »Let a = 1                                  | unknown-statement | Did you mean 'let'?
          sequence s {¶»mvoe a via b¶}                | unknown-statement | Did you mean 'move'?
          sequence s {¶»ring(1)¶}                     | unknown-statement | call ring(...)
          »move a                                     | misplaced         | inside a task or a sequence
          sequence s {¶»import "a.arm"¶}              | misplaced         | top level
          sequence s »{¶wait 1 s¶¶task T {}           | unclosed-bracket  | Add '}'
          sequence s »{¶wait 1 s¶                     | unclosed-bracket  | Add '}'
          sequence s {}¶»}                            | syntax            | closes nothing
          let a = pose»(x: 1 mm¶let b = 2             | unclosed-bracket  | Add ')'
          let a = pose(x: »[1 mm)                     | unclosed-bracket  | Add ']'
          arm A {¶dh standard {¶joint a»(d: 1 mm¶joint b(d: 1 mm)¶}¶} | unclosed-bracket | Add ')'
          let a = pose(x: 1 mm »y: 2 mm)              | syntax            | A ',' is missing before 'y'
          let a = pose(x »1 mm)                       | syntax            | ':' or ','
          let a = pose(x »= 1 mm)                     | syntax            | Use ':' after a label
          let a = pose(x»: , y: 1 mm)                 | syntax            | A value is missing after ':'
          let a = 1 »+¶let b = 2                      | syntax            | A value is missing after '+'
          let »a¶let b = 2                            | syntax            | let height = 80 mm
          »let 2a = 1                                 | syntax            | followed by a name
          sequence s {¶»move¶count rings¶}            | syntax            | A value is missing after 'move'
          sequence s {¶move a »via¶}                  | syntax            | move target via middle
          sequence s {¶»wait¶}                        | syntax            | wait 1 s
          sequence s {¶glide(x: 1 mm/s»)¶}            | syntax            | for 5 s
          sequence s {¶repeat »3¶wait 1 s¶}           | syntax            | repeat 3 { ... }
          sequence s {¶if 1 »= 1 {}¶}                 | syntax            | '=='
          arm A {¶»radius: 5 mm¶}                     | syntax            | inside the parentheses
          import »"a.arm¶                             | unclosed-text     | End it with "
          let a = 1 »/* never                         | unclosed-text     | */
          »# a comment                                | stray-character   | Comments begin with //
          import »'a.arm'                             | stray-character   | double quotes
          let a = true »&& false                      | stray-character   | 'and'
          """)
  void aSyntaxErrorIsExplainedOnce(String text, String code, String phrase) {
    TestPrograms.assertOneError(text, code, phrase);
  }

  @Test
  void separateSyntaxErrorsAreAllFound() {
    var found =
        TestPrograms.analyse("let a = (1\nlet b = 2\nsequence s {\n  mvoe a\n  wait\n}")
            .diagnostics();

    assertEquals(
        List.of(1, 4, 5), found.stream().map(d -> d.location().line()).toList(), found::toString);
  }

  static Stream<String> words() {
    return Stream.of(
            GrammarKeywords.STATEMENTS.stream(),
            GrammarKeywords.DECLARATIONS.stream(),
            Stream.of(
                "a x speed m s mm deg g time via in by at as and or else pose cubic joint 蓝铃 größe _1"
                    .split(" ")))
        .flatMap(words -> words)
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("words")
  void anyWordMayBeAName(String word) {
    TestPrograms.analyseValid(
        """
        let NAME = 5 mm
        arm Named { dh standard { joint NAME(a: NAME) } }
        sequence NAME(NAME: Length) {
          move point(x: 2 * NAME, y: NAME / 2)
          count NAME
          for NAME in [NAME] {
            print NAME
          }
        }
        sequence other {
          var NAME = point(x: NAME)
          NAME = NAME
          move NAME via NAME with profile: cubic
          call NAME(NAME: NAME.x)
        }\
        """
            .replace("NAME", word));
  }

  @Test
  void punctuationFromAChineseKeyboardOrAWordProcessorCountsAsWhatItLooksLike() {
    assertEquals(
        TestPrograms.lastValue("let p = pose(x: -12 mm, roll: (pi / 2) rad, yaw: 90 deg)"),
        TestPrograms.lastValue("let\u00a0p＝pose（x：−１２\u3000mm，roll：（π／２）rad，yaw：90°）；"));
  }

  @Test
  void formatsWithoutLosingComments() {
    assertEquals(
        """
        // top
        let a = -(1 + 2) * [3, -4][0]^2   // why

        task T(arm: A) {
          /* first */ move pose(x: -1 mm, yaw: 5°) via b
              with time: 2 s
          if not a {
            grip
          } else {}
          glide(x: 1 mm/s) for 1 s
          // last
        }
        """,
        ProgramFormatter.format(
            """


            // top  \s
            let a=- ( 1+2 )*[3 ,-4] [0] ^ 2   // why



              task  T ( arm:A )
            {

            /* first */ move pose（x:-1mm,yaw:5 °) via b
             with time:2 s; if not a{grip}
            else{ } glide (x:1 mm/s)for 1 s
            // last

            }\
            """));
    assertEquals("let a = 1\r\nlet b = 2\r\n", ProgramFormatter.format("let a=1\r\n  let b=2"));
  }

  /** Damages an example at random, as typing does. */
  @Test
  void noTextCrashesTheAnalysisAndFormattingNeverChangesWhatItSays() throws Exception {
    String example =
        Files.readString(EXAMPLES.resolve("arms/anno.arm"))
            + Files.readString(EXAMPLES.resolve("pallet.arm")).replaceAll("import .*", "");
    List<String> tokens =
        TokenScanner.scan(example).stream()
            .map(token -> example.substring(token.offset(), token.end()))
            .toList();
    var random = new Random(1);
    for (int trial = 0; trial < Integer.getInteger("armature.seeds", 300); trial++) {
      List<String> damaged = new ArrayList<>(tokens);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        damaged.set(
            random.nextInt(damaged.size()),
            random.nextBoolean() ? "" : " " + tokens.get(random.nextInt(tokens.size())) + " ");
      }
      String text =
          String.join(
              "", trial % 10 == 0 ? damaged.subList(0, random.nextInt(damaged.size())) : damaged);
      List<Diagnostic> found = TestPrograms.analyse(text).diagnostics();
      found.forEach(
          d -> assertFalse(d.message().matches("(?s).*(RULE_|EOF|viable|null).*"), d::toString));
      if (found.isEmpty()) {
        String formatted = ProgramFormatter.format(text);
        assertEquals(significantTokens(text), significantTokens(formatted));
        assertEquals(formatted, ProgramFormatter.format(formatted));
      }
    }
  }

  @Test
  void deepNestingIsRefusedWithoutOverflowingTheStack() {
    for (String text :
        List.of(
            "(".repeat(50_000) + "1" + ")".repeat(50_000),
            "1" + " + 1".repeat(5_000),
            "-".repeat(50_000) + "1")) {
      assertEquals(
          List.of("too-deep"),
          TestPrograms.analyse("let a = " + text).diagnostics().stream()
              .map(each -> each.code().id())
              .toList());
    }
    var chain = new StringBuilder();
    for (int i = 0; i < 2000; i++) {
      chain.append("let a").append(i).append(" = a").append(i + 1).append('\n');
    }
    assertTrue(
        TestPrograms.analyse(chain + "let a2000 = 1").diagnostics().stream()
            .allMatch(d -> d.code().id().equals("too-deep")));
  }

  private static List<String> significantTokens(String text) {
    return TokenScanner.scan(text).stream()
        .filter(token -> token.kind() != SourceToken.TokenKind.SPACE)
        .map(token -> token.kind() + token.text().strip())
        .toList();
  }
}
