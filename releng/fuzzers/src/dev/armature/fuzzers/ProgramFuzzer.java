package dev.armature.fuzzers;

import static dev.armature.fuzzers.PrivateAccess.require;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.SourceParser;
import dev.armature.lang.syntax.ProgramFormatter;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.syntax.TokenScanner;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads an {@code .arm} program. Every character lands in one token; the check gives diagnostics
 * and throws nothing; formatting changes no token, and has nothing to do a second time.
 */
public final class ProgramFuzzer {
  private static final Path FILE = Path.of(System.getProperty("fuzz.scratch"), "input.arm");

  private ProgramFuzzer() {}

  /** Loads and instruments the parser, which must not count against the first input's time. */
  public static void fuzzerInitialize() {
    fuzzerTestOneInput("let a = pose(x: 1 mm)".getBytes(StandardCharsets.UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    List<SourceToken> tokens = TokenScanner.scan(text);
    int at = 0;
    for (SourceToken token : tokens) {
      require(token.offset() == at && token.end() > at, "the tokens leave a gap, or overlap");
      at = token.end();
    }
    require(at == text.length(), "the tokens end before the text");
    if (tokens.stream().noneMatch(ProgramFuzzer::mayLeaveTheFolder)) {
      ProgramAnalysis.of(FILE, path -> Optional.of(text).filter(own -> path.equals(FILE)))
          .diagnostics()
          .forEach(found -> require(found.location().line() > 0, "no place: " + found));
    }
    if (parses(text)) {
      String formatted = ProgramFormatter.format(text);
      require(code(formatted).equals(code(text)), "formatting has changed a token");
      require(ProgramFormatter.format(formatted).equals(formatted), "formatting twice differs");
    }
  }

  /** An import must not make the fuzzer read whatever files this computer has. */
  private static boolean mayLeaveTheFolder(SourceToken token) {
    return token.kind() == SourceToken.TokenKind.STRING && token.text().matches("(?s).*[/\\\\].*");
  }

  private static boolean parses(String text) {
    List<Diagnostic> errors = new ArrayList<>();
    try {
      SourceParser.parse(FILE, text, errors::add);
    } catch (InputException tooDeep) {
      return false;
    }
    return errors.isEmpty();
  }

  private static List<String> code(String text) {
    return TokenScanner.scan(text).stream()
        .filter(token -> !token.isHidden())
        .map(token -> token.kind() + " " + token.text())
        .toList();
  }
}
