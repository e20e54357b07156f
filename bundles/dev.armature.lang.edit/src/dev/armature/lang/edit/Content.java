package dev.armature.lang.edit;

/**
 * What a cell shows.
 *
 * @param text the expression as it is written; empty if it is left out
 * @param note where the value comes from, or why it is locked; may be empty
 */
public record Content(String text, State state, String note) {
  static final Content EMPTY = own("");
  static final Content ABSENT = new Content("", State.ABSENT, "");

  /** Whose value it is. */
  public enum State {
    /** The row's own. */
    OWN,
    /** From elsewhere; an entry overrides it. */
    INHERITED,
    /** From elsewhere, and to be changed there. */
    LOCKED,
    /** The column does not apply to this row. */
    ABSENT
  }

  static Content own(String text) {
    return new Content(text, State.OWN, "");
  }

  public boolean isEditable() {
    return state == State.OWN || state == State.INHERITED;
  }
}
