package dev.armature.base;

/**
 * A request, such as an edit or a jog, was not carried out, and nothing has changed. The message
 * tells the user why.
 */
public final class RefusedException extends Exception {
  private static final long serialVersionUID = 1L;

  public RefusedException(String message) {
    super(message);
  }
}
