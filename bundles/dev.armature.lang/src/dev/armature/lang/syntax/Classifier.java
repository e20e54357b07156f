package dev.armature.lang.syntax;

import dev.armature.lang.syntax.Lexeme.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides what each word is from its neighbours. Where a value or a name is due, a word is a name;
 * after a complete value, it is a keyword or begins a statement. So nothing is reserved, and
 * statements need no terminator.
 */
final class Classifier {
  private static final Lexeme EDGE = new Lexeme(Kind.PUNCTUATION, "}", 0, 0, true, false);

  private final List<Lexeme> visible;
  private Lexeme previous = EDGE;

  /** Whether the statement at hand is a track, in which "for" and "until" follow a value. */
  private boolean tracking;

  private int brackets;
  private int index;

  private Classifier(List<Lexeme> visible) {
    this.visible = visible;
  }

  /** The same tokens, with each word's kind settled. */
  static List<Lexeme> classify(List<Lexeme> lexemes) {
    var classifier = new Classifier(lexemes.stream().filter(l -> !l.isHidden()).toList());
    List<Lexeme> result = new ArrayList<>(lexemes.size());
    for (Lexeme lexeme : lexemes) {
      result.add(lexeme.isHidden() ? lexeme : classifier.next(lexeme));
    }
    return result;
  }

  private Lexeme next(Lexeme lexeme) {
    Lexeme result = lexeme.kind() == Kind.ID ? word(lexeme) : lexeme;
    if (result.opensBracket()) {
      brackets++;
    } else if (result.closesBracket()) {
      brackets = Math.max(0, brackets - 1);
    } else if (result.startsStatement() || result.is("{") || result.is("}")) {
      tracking = result.is("track");
      brackets = 0; // so that a bracket left open misleads for one statement only
    }
    previous = result;
    index++;
    return result;
  }

  private Lexeme word(Lexeme word) {
    Lexeme following = ahead(1);
    String text = word.text();
    boolean namesElement = previous.kind() == Kind.LEAD && !word.startsLine();
    if (following.is(":") || previous.is(".") || namesElement) {
      return word;
    }
    if (previous.kind() == Kind.KEYWORD && text.equals(Keywords.SECOND.get(previous.text()))) {
      return word.as(Kind.KEYWORD, false);
    }
    boolean complete =
        previous.canEnd()
            || previous.is("{")
            || previous.is("}")
            || previous.is("grip") && word.startsLine();
    if (!complete && !isPlainlyStatement(word, following)) {
      return Keywords.PREFIX.contains(text) ? word.as(Kind.KEYWORD, false) : word;
    }
    if (!following.is("=")) {
      if (text.equals("with")) {
        return opensBlock() ? word.as(Kind.BLOCK_WITH, true) : word.as(Kind.KEYWORD, false);
      }
      boolean time =
          text.equals("for") && (tracking || previous.is(")")) && !ahead(2).text().equals("in");
      if (Keywords.INFIX.contains(text) || time || tracking && text.equals("until")) {
        return word.as(Kind.KEYWORD, false);
      }
      if (Keywords.beginsStatement(text) && (brackets == 0 || word.startsLine())) {
        return word.as(Kind.KEYWORD, true);
      }
    }
    return brackets == 0 ? word.as(Kind.LEAD, true) : word;
  }

  /** A value is due, but this line reads as a statement: the one before was left unfinished. */
  private static boolean isPlainlyStatement(Lexeme word, Lexeme following) {
    return word.startsLine()
        && Keywords.beginsStatement(word.text())
        && !following.startsLine()
        && following.kind() != Kind.PUNCTUATION
        && !following.text().equals("with")
        && !Keywords.INFIX.contains(following.text());
  }

  /** Whether the options after this {@code with} run up to an opening brace. */
  private boolean opensBlock() {
    for (int i = 1; ; i++) {
      Lexeme lexeme = ahead(i);
      if (lexeme.is("{") || lexeme.is("}")) {
        return lexeme.is("{");
      }
      boolean newStatement =
          lexeme.kind() == Kind.ID
              && ahead(i - 1).canEnd()
              && i > 1
              && !lexeme.text().equals("and")
              && !lexeme.text().equals("or")
              && !ahead(i + 1).is(":");
      if (newStatement) {
        return false;
      }
    }
  }

  private Lexeme ahead(int distance) {
    return index + distance < visible.size() ? visible.get(index + distance) : EDGE;
  }
}
