package dev.armature.lang.ide.complete;

import dev.armature.lang.ide.explain.Info;

/**
 * One thing that may be written at the caret.
 *
 * @param word what the user would type for it
 * @param detail a few words to show beside it
 */
public record Proposal(String word, Kind kind, String detail, Info info, Snippet snippet) {
  /** What is proposed. */
  public enum Kind {
    KEYWORD,
    TEMPLATE,
    ELEMENT,
    LABEL,
    /** One of the choices that a label takes. */
    WORD,
    UNIT,
    NAME,
    SEQUENCE,
    FUNCTION,
    TYPE,
    JOINT,
    PLUGIN,
    FILE,
    FOLDER
  }

  /** A proposal of just its word. */
  static Proposal of(String word, Kind kind, String detail, Info info) {
    return new Proposal(word, kind, detail, info, Snippet.plain(word));
  }

  /** Whether it fits what has been typed of it. Letter case does not matter. */
  public boolean matches(String typed) {
    return word.regionMatches(true, 0, typed, 0, typed.length());
  }

  Proposal inserting(Snippet other) {
    return new Proposal(word, kind, detail, info, other);
  }
}
