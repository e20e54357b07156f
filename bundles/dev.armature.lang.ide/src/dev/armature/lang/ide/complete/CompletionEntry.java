package dev.armature.lang.ide.complete;

import dev.armature.lang.ide.explain.HoverText;

/**
 * One thing that may be written at the caret.
 *
 * @param word what the user would type for it
 * @param detail a few words to show beside it
 */
public record CompletionEntry(
    String word, ProposalKind kind, String detail, HoverText info, Snippet snippet) {
  /** What is proposed. */
  public enum ProposalKind {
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
  static CompletionEntry of(String word, ProposalKind kind, String detail, HoverText info) {
    return new CompletionEntry(word, kind, detail, info, Snippet.plain(word));
  }

  /** Whether it fits what has been typed of it. Letter case does not matter. */
  public boolean matches(String typed) {
    return word.regionMatches(true, 0, typed, 0, typed.length());
  }

  CompletionEntry inserting(Snippet other) {
    return new CompletionEntry(word, kind, detail, info, other);
  }
}
