package dev.armature.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Holds the tokens of a recursive-descent parser, and its place among them. */
public abstract class TokenParser {
  protected final List<String> tokens = new ArrayList<>();
  protected int next;

  protected final void tokenize(Pattern token, String text) {
    token.matcher(text).results().forEach(match -> tokens.add(match.group()));
  }

  /** The next token, or empty text at the end. */
  protected final String peek() {
    return next < tokens.size() ? tokens.get(next) : "";
  }

  /** Takes the next token if it is this one. */
  protected final boolean accept(String token) {
    boolean found = peek().equals(token);
    next += found ? 1 : 0;
    return found;
  }
}
