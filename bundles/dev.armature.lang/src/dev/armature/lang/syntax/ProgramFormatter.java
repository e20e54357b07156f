package dev.armature.lang.syntax;

import dev.armature.lang.syntax.SourceToken.TokenKind;
import dev.armature.lang.types.StatementKind.AfterKeyword;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays a program out: one statement a line, two spaces a level, even spacing. It changes no token
 * but to make punctuation ASCII, and keeps comments, single blank lines, and the breaks that the
 * author put inside a statement. It puts no space after what may be a decimal comma, which would
 * hide the mistake.
 */
public final class ProgramFormatter {
  private static final String INDENT = "  ";
  private static final int CONTINUATION_LEVELS = 2;

  private final StringBuilder out = new StringBuilder();
  private final String newline;
  private final BitSet suspiciousCommas = new BitSet();
  private @Nullable SourceToken lastToken;
  private @Nullable SourceToken lastCodeToken;
  private boolean afterSign;
  private int depth;

  private ProgramFormatter(String newline) {
    this.newline = newline;
  }

  /** Formats a program that has no syntax errors. Its kind of line end is kept. */
  public static String format(String source) {
    var formatter = new ProgramFormatter(source.contains("\r\n") ? "\r\n" : "\n");
    DecimalCommaFinder.in(source).stream()
        .filter(DecimalCommaFinder.SuspectComma::suspicious)
        .forEach(comma -> formatter.suspiciousCommas.set(comma.at()));
    List<SourceToken> tokens = TokenScanner.scan(source);
    String gap = "";
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).kind() == TokenKind.SPACE) {
        gap = tokens.get(i).text();
      } else {
        formatter.write(tokens.get(i), gap, continuesStatement(tokens, i));
        gap = "";
      }
    }
    return formatter.out.isEmpty() ? "" : formatter.out + formatter.newline;
  }

  /** Whether the first code at or after an index belongs to the statement before it. */
  private static boolean continuesStatement(List<SourceToken> tokens, int index) {
    for (SourceToken token : tokens.subList(index, tokens.size())) {
      if (!token.isHidden()) {
        return !token.endsStatement() && !token.is("else");
      }
    }
    return false;
  }

  private void write(SourceToken token, String gap, boolean continues) {
    depth -= token.is("}") ? 1 : 0;
    SourceToken before = lastToken;
    if (before != null) {
      int breaks = breaks(before, token, (int) (gap + " ").lines().count() - 1);
      if (breaks > 0) {
        int extra = continues && !token.closesBracket() ? CONTINUATION_LEVELS : 0;
        out.append(newline.repeat(breaks)).append(INDENT.repeat(Math.max(0, depth + extra)));
      } else if (token.kind() == TokenKind.COMMENT) {
        out.append(" ".repeat(Math.max(1, gap.length()))); // keeps a column of comments aligned
      } else if (isSpaced(before, token)) {
        out.append(' ');
      }
    }
    out.append(token.kind() == TokenKind.COMMENT ? token.text().stripTrailing() : token.text());
    depth += token.is("{") ? 1 : 0;
    if (!token.isHidden()) {
      afterSign = token.isAny("-", "+") && (lastCodeToken == null || !lastCodeToken.canEnd());
      lastCodeToken = token;
    }
    lastToken = token;
  }

  private int breaks(SourceToken before, SourceToken token, int writtenBreaks) {
    int kept = Math.min(writtenBreaks, before.is("{") || token.is("}") ? 1 : 2);
    if (token.kind() == TokenKind.COMMENT) {
      return kept;
    }
    boolean joins = token.isAny("{", "else") || token.is("}") && before.is("{");
    if (joins && before.kind() != TokenKind.COMMENT) {
      return 0;
    }
    boolean afterOwnComment = before.kind() == TokenKind.COMMENT && before.startsLine();
    boolean ownLine = token.startsStatement() && !afterOwnComment || token.is("}");
    return ownLine ? Math.max(1, kept) : kept;
  }

  private boolean isSpaced(SourceToken before, SourceToken token) {
    // Without the space, the power would become the unit's alone: 2 cm^3.
    if (before.kind() == TokenKind.COMMENT || before.kind() == TokenKind.UNIT && token.is("^")) {
      return true;
    }
    if (suspiciousCommas.get(before.offset())) {
      return false;
    }
    if (afterSign || before.opensBracket() || before.isAny(".", "^")) {
      return false;
    }
    if (token.opensBracket()) {
      return !before.canEnd() && !before.isFollowedBy(AfterKeyword.ARGUMENTS);
    }
    return !(token.closesBracket()
        || token.isAny(",", ":", ".", "^", "}")
        || token.kind() == TokenKind.UNIT && token.text().startsWith("°"));
  }
}
