package dev.armature.lang.syntax;

import dev.armature.base.Spelling;
import dev.armature.lang.syntax.Lexeme.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Explains why the parser stopped at a token, from the tokens around it. The parser's own messages
 * speak of rules and alternatives, and are never shown.
 */
public final class SyntaxErrors {
  /** An explanation, and the token to underline. */
  public record Finding(String code, String message, Lexeme at) {}

  private static final Set<String> NAMING =
      Set.of(
          "let",
          "var",
          "arm",
          "tool",
          "cell",
          "device",
          "sensor",
          "input",
          "output",
          "sequence",
          "task",
          "count",
          "sync",
          "call",
          "set",
          "as");

  private final List<Lexeme> tokens;
  private final int index;
  private final Lexeme last;

  /** The braces and brackets that are open before the token, innermost first. */
  private final Deque<Lexeme> open = new ArrayDeque<>();

  /** The first tokens of the statement and of the declaration that it is in or follows. */
  private Lexeme statement;

  private Lexeme declaration;

  private SyntaxErrors(List<Lexeme> tokens, int index) {
    this.tokens = tokens;
    this.index = index;
    last = tokens.get(Math.max(0, index - 1));
    statement = tokens.get(0);
    declaration = statement;
    for (Lexeme token : tokens.subList(0, index)) {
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
   * @param offset where the first token that the parser could not take begins, or the text's length
   */
  public static Finding explain(String source, List<Lexeme> lexemes, int offset) {
    List<Lexeme> tokens = lexemes.stream().filter(lexeme -> !lexeme.isHidden()).toList();
    int index = (int) tokens.stream().filter(token -> token.offset() < offset).count();
    if (index < tokens.size() && tokens.get(index).kind() == Kind.INVALID) {
      return invalid(source, tokens.get(index));
    }
    Finding found = new SyntaxErrors(tokens, index).explain();
    return Habits.around(source, found.at().offset())
        .filter(habit -> found.code().equals("syntax") || found.code().equals("unknown-statement"))
        .map(habit -> new Finding(found.code(), habit.message(), found.at()))
        .orElse(found);
  }

  private Finding explain() {
    Lexeme token = index < tokens.size() ? tokens.get(index) : null;
    if (index > 0 && last.kind() == Kind.LEAD && !inDefinition()) {
      return unknownStatement(last);
    }
    boolean inBrackets = !open.isEmpty() && !open.peek().is("{");
    boolean endsHere = token == null || token.startsStatement() || token.is("{") || token.is("}");
    if (inBrackets && (endsHere || token != null && mismatches(token) || isNeverClosed())) {
      Lexeme bracket = open.element();
      return new Finding(
          "unclosed-bracket",
          "This '" + bracket.text() + "' is never closed. Add '" + closer(bracket) + "'.",
          bracket);
    }
    Optional<Finding> unfinished = unfinished(token);
    if (unfinished.isPresent()) {
      return unfinished.get();
    }
    if (token == null) {
      return open.isEmpty() ? incomplete() : unclosedBrace();
    }
    return inBrackets ? inArguments(token) : outsideArguments(token);
  }

  private Optional<Finding> unfinished(@Nullable Lexeme token) {
    boolean complete = last.canEnd() || last.is("{") || last.is("}") || last.is("grip");
    boolean stops =
        token == null
            || token.startsLine()
            || token.is(",")
            || token.is("{")
            || token.is("}")
            || token.closesBracket();
    if (index == 0 || complete || last.is("else")) {
      return Optional.empty();
    }
    if (last.kind() == Kind.KEYWORD && NAMING.contains(last.text())) {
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

  private Finding inArguments(Lexeme token) {
    if (token.is("=")) {
      return syntax("Use ':' after a label, as in x: 10 mm. To compare, use '=='.", token);
    }
    if (last.canEnd() && token.kind() != Kind.PUNCTUATION) {
      Lexeme before = tokens.get(Math.max(0, index - 2));
      boolean label =
          last.kind() == Kind.ID && (before.is("(") || before.is(",")) && !isLabel(index);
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

  private Finding outsideArguments(Lexeme token) {
    boolean mayBegin = index == 0 || last.is("{") || last.is("}") || token.startsLine();
    if (token.closesBracket() || token.is("}") && open.isEmpty()) {
      return syntax(
          "This '" + token.text() + "' closes nothing. Remove it, or open it earlier.", token);
    }
    if (index > 0 && lacksItsRest() && (token.startsStatement() || token.is("}"))) {
      return incomplete();
    }
    if (token.kind() == Kind.LEAD && mayBegin) {
      return unknownStatement(token);
    }
    if (token.startsStatement() && token.kind() != Kind.LEAD) {
      return misplaced(token);
    }
    if (token.is("=") && (statement.is("if") || statement.is("while") || statement.is("assert"))) {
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
  private boolean lacksItsRest() {
    String needed =
        switch (statement.text()) {
          case "task", "sequence", "repeat", "for", "while", "if", "with", "on", "parallel" -> "{";
          case "let", "var", "set" -> "=";
          case "glide", "track" -> "for";
          default -> "";
        };
    return !needed.isEmpty()
        && statement.kind() != Kind.LEAD
        && tokens.subList(tokens.indexOf(statement), index).stream().noneMatch(t -> t.is(needed));
  }

  private Finding incomplete() {
    return syntax("This '" + statement.text() + "' is not complete." + example(), last);
  }

  private Finding misplaced(Lexeme keyword) {
    if (!open.isEmpty() && Keywords.DECLARATIONS.containsKey(keyword.text()) && isShortOfBraces()) {
      return unclosedBrace();
    }
    String place =
        Keywords.DECLARATIONS.containsKey(keyword.text())
            ? "at the top level of the file, outside all braces"
            : "inside a task or a sequence";
    return new Finding(
        "misplaced", "'" + keyword.text() + "' belongs " + place + ". Move it there.", keyword);
  }

  private Finding unknownStatement(Lexeme word) {
    boolean top = open.isEmpty();
    int position = tokens.indexOf(word);
    boolean called = position + 1 < tokens.size() && tokens.get(position + 1).is("(");
    Set<String> known = (top ? Keywords.DECLARATIONS : Keywords.STATEMENTS).keySet();
    String otherwise =
        called
            ? "To run a sequence, write: call " + word.text() + "(...)"
            : "Begin with a word such as move, wait or let, or assign: " + word.text() + " = ...";
    return new Finding(
        "unknown-statement",
        "'"
            + word.text()
            + "' does not begin a "
            + (top ? "declaration" : "statement")
            + ". "
            + Spelling.advice(word.text(), known, otherwise),
        word);
  }

  /** Blames the innermost brace whose declaration runs on past it. */
  private Finding unclosedBrace() {
    return new Finding(
        "unclosed-bracket",
        "This '{' is never closed. Add '}' where this block, or one inside it, ends.",
        open.element());
  }

  private boolean isShortOfBraces() {
    return tokens.stream().filter(t -> t.is("{")).count()
        > tokens.stream().filter(t -> t.is("}")).count();
  }

  /** Whether the statement ends, after the token, with the innermost bracket still open. */
  private boolean isNeverClosed() {
    int depth = (int) open.stream().filter(Lexeme::opensBracket).count();
    for (Lexeme token : tokens.subList(index, tokens.size())) {
      depth += token.opensBracket() ? 1 : token.closesBracket() ? -1 : 0;
      if (depth == 0 || token.startsStatement() || token.is("{") || token.is("}")) {
        break;
      }
    }
    return depth > 0;
  }

  private boolean mismatches(Lexeme token) {
    return token.closesBracket() && !token.is(closer(open.element()));
  }

  private static String closer(Lexeme bracket) {
    return bracket.is("(") ? ")" : "]";
  }

  private boolean isLabel(int position) {
    return position + 1 < tokens.size() && tokens.get(position + 1).is(":");
  }

  private boolean inDefinition() {
    return !open.isEmpty() && !declaration.is("task") && !declaration.is("sequence");
  }

  private Finding unexpected(Lexeme token) {
    String example = example();
    return syntax(
        "'"
            + token.text()
            + "' is not expected here."
            + (example.isEmpty() ? " Remove it, or complete what comes before it." : example),
        token);
  }

  private String example() {
    String word = statement.kind() == Kind.LEAD ? "" : statement.text();
    String example = Keywords.STATEMENTS.getOrDefault(word, Keywords.DECLARATIONS.get(word));
    return example == null ? "" : " Write it like this: " + example;
  }

  private static Finding syntax(String message, Lexeme at) {
    return new Finding("syntax", message, at);
  }

  private static Finding invalid(String source, Lexeme token) {
    int first = token.text().codePointAt(0);
    if (first == '/' || first == '／') {
      return new Finding("unclosed-text", "This comment is never closed. End it with */.", token);
    }
    Optional<String> habit = Habits.at(source, token.offset()).map(Slip::message);
    if ("\"“”＂".indexOf(first) >= 0) {
      String remedy = habit.orElse("End it with \" on the same line.");
      return new Finding("unclosed-text", "This text is never closed. " + remedy, token);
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
    return new Finding(
        "stray-character", shown + " has no meaning here. " + habit.orElse(remedy), token);
  }
}
