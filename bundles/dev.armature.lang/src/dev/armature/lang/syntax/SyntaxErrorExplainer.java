package dev.armature.lang.syntax;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.SpellingSuggester;
import dev.armature.lang.syntax.SourceToken.TokenKind;
import dev.armature.lang.types.DeclarationKinds;
import dev.armature.lang.types.StatementKind;
import dev.armature.lang.types.StatementKind.AfterKeyword;
import dev.armature.lang.types.StatementKind.ClauseKeyword;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Explains why the parser stopped at a token, from the tokens around it. The parser's own messages
 * speak of rules and alternatives, and are never shown.
 */
public final class SyntaxErrorExplainer {
  /** An explanation, and the token to underline. */
  public record SyntaxProblem(DiagnosticCode code, String message, SourceToken at) {}

  private final List<SourceToken> tokens;
  private final int index;
  private final SourceToken last;

  /** The braces and brackets that are open before the token, innermost first. */
  private final Deque<SourceToken> open = new ArrayDeque<>();

  /** The first tokens of the statement and of the declaration that it is in or follows. */
  private SourceToken statement;

  private SourceToken declaration;

  private SyntaxErrorExplainer(List<SourceToken> tokens, int index) {
    this.tokens = tokens;
    this.index = index;
    last = tokens.get(Math.max(0, index - 1));
    statement = tokens.get(0);
    declaration = statement;
    for (SourceToken token : tokens.subList(0, index)) {
      if (token.startsStatement()) {
        statement = token;
        declaration = open.isEmpty() ? token : declaration;
      } else if (token.opensBracket() || token.is("{")) {
        open.push(token);
      } else if (token.closesBracket() || token.is("}")) {
        open.poll();
      }
    }
  }

  /**
   * Explains the first error of a program.
   *
   * @param tokens those that the parser sees
   * @param offset where the first token that the parser could not take begins, or the text's length
   */
  public static SyntaxProblem explain(String source, List<SourceToken> tokens, int offset) {
    int index = (int) tokens.stream().filter(token -> token.offset() < offset).count();
    if (index < tokens.size() && tokens.get(index).kind() == TokenKind.INVALID) {
      return invalid(source, tokens.get(index));
    }
    SyntaxProblem found = new SyntaxErrorExplainer(tokens, index).explain();
    return ForeignSyntax.around(source, found.at().offset())
        .filter(
            foreign ->
                found.code() == DiagnosticCode.SYNTAX
                    || found.code() == DiagnosticCode.UNKNOWN_STATEMENT)
        .map(foreign -> new SyntaxProblem(found.code(), foreign.message(), found.at()))
        .orElse(found);
  }

  private SyntaxProblem explain() {
    SourceToken token = index < tokens.size() ? tokens.get(index) : null;
    if (index > 0 && last.kind() == TokenKind.LEADING_ID && !inDefinition()) {
      return unknownStatement(last);
    }
    boolean inBrackets = !open.isEmpty() && !open.peek().is("{");
    boolean endsHere = token == null || token.endsStatement();
    if (inBrackets && (endsHere || mismatches(token) || isNeverClosed())) {
      SourceToken bracket = open.element();
      return new SyntaxProblem(
          DiagnosticCode.UNCLOSED_BRACKET,
          "This '" + bracket.text() + "' is never closed. Add '" + closingBracket(bracket) + "'.",
          bracket);
    }
    Optional<SyntaxProblem> unfinished = unfinished(token);
    if (unfinished.isPresent()) {
      return unfinished.get();
    }
    if (token == null) {
      return open.isEmpty() ? incomplete() : unclosedBrace();
    }
    return inBrackets ? inArguments(token) : outsideArguments(token);
  }

  private Optional<SyntaxProblem> unfinished(@Nullable SourceToken token) {
    boolean complete =
        last.canEnd() || last.isBrace() || last.isFollowedBy(AfterKeyword.OPTIONAL_VALUE);
    boolean stops =
        token == null
            || token.startsLine()
            || token.is(",")
            || token.isBrace()
            || token.closesBracket();
    if (index == 0 || complete || last.is("else")) {
      return Optional.empty();
    }
    if (last.isFollowedBy(AfterKeyword.NEW_NAME)
        || last.isFollowedBy(AfterKeyword.NAME)
        || last.is("as")) {
      return Optional.of(
          syntax(
              "'"
                  + last.text()
                  + "' must be followed by a name, which begins with a letter."
                  + example(),
              last));
    }
    return stops
        ? Optional.of(syntax("A value is missing after '" + last.text() + "'." + example(), last))
        : Optional.empty();
  }

  private SyntaxProblem inArguments(SourceToken token) {
    if (token.is("=")) {
      return syntax("Use ':' after a label, as in x: 10 mm. To compare, use '=='.", token);
    }
    if (last.canEnd() && token.kind() != TokenKind.PUNCTUATION) {
      SourceToken before = tokens.get(Math.max(0, index - 2));
      boolean label = last.kind() == TokenKind.ID && before.isAny("(", ",") && !isLabel(index);
      return syntax(
          "A "
              + (label ? "':' or ','" : "','")
              + " is missing before '"
              + token.text()
              + "'. Add it.",
          token);
    }
    return unexpected(token);
  }

  private SyntaxProblem outsideArguments(SourceToken token) {
    boolean mayBegin = index == 0 || last.isBrace() || token.startsLine();
    if (token.closesBracket() || token.is("}") && open.isEmpty()) {
      return syntax(
          "This '" + token.text() + "' closes nothing. Remove it, or open it earlier.", token);
    }
    if (index > 0 && lacksRequiredPart() && (token.startsStatement() || token.is("}"))) {
      return incomplete();
    }
    if (token.kind() == TokenKind.LEADING_ID && mayBegin) {
      return unknownStatement(token);
    }
    if (token.startsStatement() && token.kind() != TokenKind.LEADING_ID) {
      return misplaced(token);
    }
    if (token.is("=") && statement.isAny("if", "while", "assert")) {
      return syntax("Use '==' to compare; '=' gives a variable its value.", token);
    }
    if (isLabel(index) && inDefinition() && mayBegin) {
      return syntax(
          "'"
              + token.text()
              + ":' must stand inside the parentheses of what it describes,"
              + " as in limits(speed: 1 rad/s).",
          token);
    }
    return unexpected(token);
  }

  /** Whether the statement so far lacks the '{', '=' or 'for' that it must have. */
  private boolean lacksRequiredPart() {
    String needed =
        statementKind().stream()
            .flatMap(kind -> kind.clauses().stream())
            .filter(ClauseKeyword::required)
            .reduce((earlier, later) -> later)
            .map(ClauseKeyword::word)
            .orElse("");
    return !needed.isEmpty()
        && tokens.subList(tokens.indexOf(statement), index).stream().noneMatch(t -> t.is(needed));
  }

  private SyntaxProblem incomplete() {
    return syntax("This '" + statement.text() + "' is not complete." + example(), last);
  }

  private SyntaxProblem misplaced(SourceToken keyword) {
    if (!open.isEmpty()
        && GrammarKeywords.DECLARATIONS.contains(keyword.text())
        && hasUnclosedBrace()) {
      return unclosedBrace();
    }
    String place =
        GrammarKeywords.DECLARATIONS.contains(keyword.text())
            ? "at the top level of the file, outside all braces"
            : "inside a task or a sequence";
    return new SyntaxProblem(
        DiagnosticCode.MISPLACED,
        "'" + keyword.text() + "' belongs " + place + ". Move it there.",
        keyword);
  }

  private SyntaxProblem unknownStatement(SourceToken word) {
    boolean top = open.isEmpty();
    int position = tokens.indexOf(word);
    boolean called = position + 1 < tokens.size() && tokens.get(position + 1).is("(");
    List<String> known = top ? GrammarKeywords.DECLARATIONS : GrammarKeywords.STATEMENTS;
    String otherwise =
        called
            ? "To run a sequence, write: call " + word.text() + "(...)"
            : "Begin with a word such as move, wait or let, or assign: " + word.text() + " = ...";
    return new SyntaxProblem(
        DiagnosticCode.UNKNOWN_STATEMENT,
        "'"
            + word.text()
            + "' does not begin a "
            + (top ? "declaration" : "statement")
            + ". "
            + SpellingSuggester.suggestion(word.text(), known, otherwise),
        word);
  }

  /** Reports the innermost brace that is still open. */
  private SyntaxProblem unclosedBrace() {
    return new SyntaxProblem(
        DiagnosticCode.UNCLOSED_BRACKET,
        "This '{' is never closed. Add '}' where this block, or one inside it, ends.",
        open.element());
  }

  private boolean hasUnclosedBrace() {
    return tokens.stream().filter(t -> t.is("{")).count()
        > tokens.stream().filter(t -> t.is("}")).count();
  }

  /** Whether the statement ends, after the token, with the innermost bracket still open. */
  private boolean isNeverClosed() {
    int depth = (int) open.stream().filter(SourceToken::opensBracket).count();
    for (SourceToken token : tokens.subList(index, tokens.size())) {
      depth += token.nesting();
      if (depth == 0 || token.endsStatement()) {
        break;
      }
    }
    return depth > 0;
  }

  private boolean mismatches(SourceToken token) {
    return token.closesBracket() && !token.is(closingBracket(open.element()));
  }

  private static String closingBracket(SourceToken bracket) {
    return bracket.is("(") ? ")" : "]";
  }

  private boolean isLabel(int position) {
    return position + 1 < tokens.size() && tokens.get(position + 1).is(":");
  }

  private boolean inDefinition() {
    return !open.isEmpty()
        && !(declaration.kind() == TokenKind.KEYWORD
            && DeclarationKinds.holdsStatements(declaration.text()));
  }

  private SyntaxProblem unexpected(SourceToken token) {
    String example = example();
    return syntax(
        "'"
            + token.text()
            + "' is not expected here."
            + (example.isEmpty() ? " Remove it, or complete what comes before it." : example),
        token);
  }

  private String example() {
    return statementKind().map(kind -> " Write it like this: " + kind.example()).orElse("");
  }

  private Optional<StatementKind> statementKind() {
    return statement.kind() == TokenKind.LEADING_ID
        ? Optional.empty()
        : GrammarKeywords.kindOf(statement.text());
  }

  private static SyntaxProblem syntax(String message, SourceToken at) {
    return new SyntaxProblem(DiagnosticCode.SYNTAX, message, at);
  }

  private static SyntaxProblem invalid(String source, SourceToken token) {
    int first = token.text().codePointAt(0);
    if (first == '/' || first == '／') {
      return new SyntaxProblem(
          DiagnosticCode.UNCLOSED_TEXT, "This comment is never closed. End it with */.", token);
    }
    Optional<String> foreign = ForeignSyntax.at(source, token.offset()).map(SuspectedTypo::message);
    if ("\"“”＂".indexOf(first) >= 0) {
      String remedy = foreign.orElse("End it with \" on the same line.");
      return new SyntaxProblem(
          DiagnosticCode.UNCLOSED_TEXT, "This text is never closed. " + remedy, token);
    }
    String remedy =
        switch (first) {
          case '\'', '‘', '’', '„' -> "Text goes in straight double quotes.";
          case '%', '°' -> "A unit follows a number. For a remainder, use mod(a, b).";
          default -> "Remove it.";
        };
    String shown =
        first > ' ' && first < 0x7F || first == '°'
            ? "'" + token.text() + "'"
            : String.format(Locale.ROOT, "The character U+%04X", first);
    return new SyntaxProblem(
        DiagnosticCode.STRAY_CHARACTER,
        shown + " has no meaning here. " + foreign.orElse(remedy),
        token);
  }
}
