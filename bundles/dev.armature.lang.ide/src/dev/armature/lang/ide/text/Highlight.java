package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.syntax.Scanner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A token and its part in the program, found as the parser does: a name is never a keyword. */
public record Highlight(int offset, int end, Role role) {
  /** What a token is. */
  public enum Role {
    KEYWORD,
    ELEMENT,
    LABEL,
    FUNCTION,
    NAME,
    NUMBER,
    UNIT,
    TEXT,
    COMMENT
  }

  /** All tokens but space and punctuation, in order. */
  public static List<Highlight> of(String text) {
    List<Lexeme> tokens =
        Scanner.scan(text).stream().filter(t -> t.kind() != Lexeme.Kind.SPACE).toList();
    List<Highlight> found = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      Lexeme token = tokens.get(i);
      Role role =
          role(
              tokens.get(Math.max(0, i - 1)),
              token,
              tokens.get(Math.min(i + 1, tokens.size() - 1)));
      if (role != null) {
        found.add(new Highlight(token.offset(), token.end(), role));
      }
    }
    return found;
  }

  private static @Nullable Role role(Lexeme before, Lexeme token, Lexeme next) {
    return switch (token.kind()) {
      case KEYWORD, BLOCK_WITH -> Role.KEYWORD;
      case LEAD -> next.is("=") ? Role.NAME : Role.ELEMENT;
      case ID -> {
        if (next.is(":") && !before.is("let") && !before.is("var")) {
          yield Role.LABEL;
        }
        boolean declared =
            before.kind() == Lexeme.Kind.LEAD
                || before.is("task")
                || Clause.declaredBy(before.text()).isPresent();
        yield next.is("(") && !declared || before.is("call") || before.is("sequence")
            ? Role.FUNCTION
            : Role.NAME;
      }
      case NUMBER -> Role.NUMBER;
      case UNIT -> Role.UNIT;
      case STRING -> Role.TEXT;
      case COMMENT -> Role.COMMENT;
      default -> null;
    };
  }
}
