package dev.armature.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.armature.base.Diagnostic;
import dev.armature.lang.syntax.ProgramFormatter;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.TokenScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs as people type them. */
class TypoDiagnoserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          arm A { dh standard { joint j(a: »200,5 mm) } }      | decimal-comma     | with a point: 200.5
          cell C { box b(size: [80, »40,5, 90] mm) }           | decimal-comma     | with a point: 40.5
          let a = joints(0 deg, »30,5 deg)                     | decimal-comma     | with a point: 30.5
          let a = »0,5 s                                       | decimal-comma     | with a point: 0.5
          let a = sqrt(»2,25)                                  | decimal-comma     | with a point: 2.25
          let a = pose(x: »1,250 mm)                           | decimal-comma     | or else 1250
          let a = pose(»200,100)                               | missing-label     | needs a label
          cell C { box b(size: »[80,40] mm) }                  | bad-value         | needs 3 values
          let a = »PI                                          | letter-case       | Write 'pi'
          let a = pose(yaw: »Pi rad)                           | letter-case       | Write 'pi'
          let a = »Pİ                                          | letter-case       | Write 'pi'
          let a = »TRUE                                        | letter-case       | Write 'true'
          let a = 5 mm/»S                                      | letter-case       | Write 's'
          sequence s {¶wait »Until true with timeout: 1 s¶}    | letter-case       | Write 'until'
          sequence s {¶for i in 1 .. 5 »BY 2 {}¶}              | letter-case       | Write 'by'
          let a = »Start                                       | unknown-name      | nothing called
          let Line = 1¶let a = [Line »2]                       | syntax            | is missing
          let a = »"up”                                        | unclosed-text     | curly
          let a = »„up“                                        | stray-character   | straight double
          let a = 3»²                                          | stray-character   | write ^2
          let x = 1¶let a = x»³                                | stray-character   | write ^3
          let a = between(pose(yaw: 1 rad), pose(), »1e308 %)  | bad-value         | a million
          let a = »2 min                                       | unknown-unit      | in seconds
          sequence s {¶var i = 1¶»i -= 1¶}                     | unknown-statement | i = i - (...)
          »import "arms\\new.arm"                              | unreadable-file   | with /
          """)
  void anErrorNamesItsCause(String text, String code, String phrase) {
    TestPrograms.assertOneError(text, code, phrase);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          arm A { dh standard { joint j(theta: »90 rad) } }              | degrees-suspected | 14.3 turns
          arm A { chain { joint j(range: »-180 rad .. 180 rad) } }       | degrees-suspected | 180.0 rad
          arm A { chain { joint j(range: »-170 rad .. 20 rad) } }        | degrees-suspected | 170 rad
          let a = joints(0, »45 rad)                                     | degrees-suspected | Write deg
          let a = pose(yaw: »-22.5 rad)                                  | degrees-suspected | Write deg
          let a = »[0, 90] rad                                           | degrees-suspected | Write deg
          let a = »(pi / 2) deg                                          | radians-suspected | to rad
          let a = [1, »2,5, 3]                                           | decimal-comma     | two values
          sequence s { print »2,5 mm }                                   | decimal-comma     | two values
          """)
  void aSuspectedTypoIsOnlyAWarning(String text, String code, String phrase) {
    TestPrograms.assertOneError(text, code, phrase);
    assertFalse(TestPrograms.analyse(text.replace("»", "")).hasErrors());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arm A { chain { joint j(range: -20 rad .. 100 rad) } }",
        "arm A { chain { joint j(range: -12.566 rad .. 1000 rad, speed: 90 rad/s) } }",
        "arm A { chain { joint j(range: -720 deg .. 90.0 rad) } }",
        "let a = pose(roll: 2 * pi rad, pitch: 6.3 rad, yaw: 12.566 rad)",
        "let a = joints(10 rad, (30 * pi) rad, 90 rad * pi / 180, (0.5 * 180 / pi) deg)",
        "let a = [atan2(1,2)] let b = [0,0,1] let c = joints(0,30 deg) let d = [1, 2，5]",
        "let Start = 1 let PI = 3 let Move = Start + PI // 1,5"
      })
  void whatIsIntendedPasses(String text) {
    TestPrograms.analyseValid(text);
  }

  /** A token that takes no character would be scanned for ever. */
  @Test
  void everyCharacterIsScannedWhereverItStands() {
    for (String before : List.of("", "1", ".", "1e", "x", "1 s")) {
      for (char c = 0; c < Character.MAX_VALUE; c++) {
        for (SourceToken token : TokenScanner.scan(before + c)) {
          assertTrue(
              token.kind() != SourceToken.TokenKind.NUMBER
                  || Double.parseDouble(token.text()) >= 0);
        }
      }
    }
  }

  @Test
  void formattingKeepsThePowerOfAQuantity() {
    assertEquals(
        TestPrograms.lastValue("let a = (2 cm)^3"),
        TestPrograms.lastValue(ProgramFormatter.format("let a = 2 cm ^ 3")));
  }

  @Test
  void formattingHidesNoDecimalComma() {
    String suspicious = "let a = pose(x: 200,5 mm)\nlet b = [1, 2,5]\n";
    assertEquals(suspicious, ProgramFormatter.format(suspicious));
    assertEquals(
        "let a = [1, 2, atan2(1, 2)]\n", ProgramFormatter.format("let a = [1 ,2,atan2(1,2)]"));
  }

  /** The message must hold the word as it should be, or the number with its point. */
  @ParameterizedTest
  @ValueSource(strings = {"ore-exchange", "handover", "space-walk", "face-follow", "pallet"})
  void eachTypoInAnExampleIsNamed(String name) throws IOException {
    Path file =
        Path.of(System.getProperty("armature.root"), "examples", name + ".arm")
            .toAbsolutePath()
            .normalize();
    String text = Files.readString(file);
    var tried = new HashSet<String>();
    for (SourceToken token : TokenScanner.scan(text)) {
      boolean number = token.kind() == SourceToken.TokenKind.NUMBER;
      boolean word =
          token.kind() == SourceToken.TokenKind.KEYWORD
              || token.kind() == SourceToken.TokenKind.BLOCK_WITH;
      String typed =
          number ? token.text().replace('.', ',') : token.text().toUpperCase(Locale.ROOT);
      if ((number || word) && !typed.equals(token.text()) && tried.add(typed)) {
        String mistyped = text.substring(0, token.offset()) + typed + text.substring(token.end());
        List<Diagnostic> found =
            ProgramAnalysis.of(file, path -> Optional.of(mistyped).filter(any -> path.equals(file)))
                .diagnostics();
        String meant = number ? token.text() : "'" + token.text() + "'";
        assertTrue(
            !found.isEmpty() && found.get(0).message().contains(meant), typed + ": " + found);
      }
    }
    assertTrue(tried.size() > 3, tried::toString);
  }

  @Test
  void importsThatWereWrittenOnWindows(@TempDir Path folder) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("arms")).resolve("a.arm"), "let a = 1");
    Path main = Files.writeString(folder.resolve("m.arm"), "import \"arms\\a.arm\" let b = a");
    assertEquals(List.of(), ProgramAnalysis.of(main).diagnostics());

    assumeFalse(Files.exists(folder.resolve("ARMS")), "this file system ignores letter case");
    Files.writeString(main, "import \"Arms/A.arm\"");
    String message = ProgramAnalysis.of(main).diagnostics().get(0).message();
    assertTrue(message.contains("Write \"arms/a.arm\""), message);
  }
}
