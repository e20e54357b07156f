package dev.armature.lang.syntax;

import dev.armature.lang.syntax.Lexeme.Kind;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays a program out: one statement a line, two spaces a level, even spacing. It changes no token
 * but to make punctuation ASCII, and keeps comments, single blank lines, and the breaks that the
 * author put inside a statement. It puts no space after what may be a decimal comma, which would
 * hide the mistake.
 */
public final class Formatter {
  private static final String INDENT = "  ";
  private static final int CONTINUATION_LEVELS = 2;

  private final StringBuilder out = new StringBuilder();
  private final String newline;
  private final BitSet doubtfulCommas = new BitSet();
  private @Nullable Lexeme written;
  private @Nullable Lexeme code;
  private boolean afterSign;
  private int depth;

  private Formatter(String newline) {
    this.newline = newline;
  }

  /** Formats a program that has no syntax errors. Its kind of line end is kept. */
  public static String format(String source) {
    var formatter = new Formatter(source.contains("\r\n") ? "\r\n" : "\n");
    DecimalCommas.in(source).stream()
        .filter(DecimalCommas.Comma::doubtful)
        .forEach(comma -> formatter.doubtfulCommas.set(comma.at()));
    List<Lexeme> lexemes = Scanner.scan(source);
    String gap = "";
    for (int i = 0; i < lexemes.size(); i++) {
      if (lexemes.get(i).kind() == Kind.SPACE) {
        gap = lexemes.get(i).text();
      } else {
        formatter.write(lexemes.get(i), gap, continuesStatement(lexemes, i));
        gap = "";
      }
    }
    return formatter.out.isEmpty() ? "" : formatter.out + formatter.newline;
  }

  /** Whether the first code at or after an index belongs to the statement before it. */
  private static boolean continuesStatement(List<Lexeme> lexemes, int index) {
    for (Lexeme lexeme : lexemes.subList(index, lexemes.size())) {
      if (!lexeme.isHidden()) {
        return !lexeme.startsStatement()
            && !lexeme.is("}")
            && !lexeme.is("{")
            && !lexeme.is("else");
      }
    }
    return false;
  }

  private void write(Lexeme lexeme, String gap, boolean continues) {
    depth -= lexeme.is("}") ? 1 : 0;
    Lexeme before = written;
    if (before != null) {
      int breaks = breaks(before, lexeme, (int) (gap + " ").lines().count() - 1);
      if (breaks > 0) {
        int extra = continues && !lexeme.closesBracket() ? CONTINUATION_LEVELS : 0;
        out.append(newline.repeat(breaks)).append(INDENT.repeat(Math.max(0, depth + extra)));
      } else if (lexeme.kind() == Kind.COMMENT) {
        out.append(" ".repeat(Math.max(1, gap.length()))); // keeps a column of comments aligned
      } else if (isSpaced(before, lexeme)) {
        out.append(' ');
      }
    }
    out.append(lexeme.kind() == Kind.COMMENT ? lexeme.text().stripTrailing() : lexeme.text());
    depth += lexeme.is("{") ? 1 : 0;
    if (!lexeme.isHidden()) {
      afterSign = (lexeme.is("-") || lexeme.is("+")) && (code == null || !code.canEnd());
      code = lexeme;
    }
    written = lexeme;
  }

  private int breaks(Lexeme before, Lexeme lexeme, int given) {
    int kept = Math.min(given, before.is("{") || lexeme.is("}") ? 1 : 2);
    if (lexeme.kind() == Kind.COMMENT) {
      return kept;
    }
    boolean joins = lexeme.is("{") || lexeme.is("else") || lexeme.is("}") && before.is("{");
    if (joins && before.kind() != Kind.COMMENT) {
      return 0;
    }
    boolean afterOwnComment = before.kind() == Kind.COMMENT && before.startsLine();
    boolean ownLine = lexeme.startsStatement() && !afterOwnComment || lexeme.is("}");
    return ownLine ? Math.max(1, kept) : kept;
  }

  private boolean isSpaced(Lexeme before, Lexeme lexeme) {
    // Without the space, the power would become the unit's alone: 2 cm^3.
    if (before.kind() == Kind.COMMENT || before.kind() == Kind.UNIT && lexeme.is("^")) {
      return true;
    }
    if (doubtfulCommas.get(before.offset())) {
      return false;
    }
    if (afterSign || before.opensBracket() || before.is(".") || before.is("^")) {
      return false;
    }
    if (lexeme.opensBracket()) {
      return !before.canEnd() && !before.is("glide");
    }
    return !(lexeme.closesBracket()
        || lexeme.is(",")
        || lexeme.is(":")
        || lexeme.is(".")
        || lexeme.is("^")
        || lexeme.is("}")
        || lexeme.kind() == Kind.UNIT && lexeme.text().startsWith("°"));
  }
}
