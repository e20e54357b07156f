package dev.armature.ui.jog;

/** A jog or a teach cannot be done. The message says why, in the user's terms. */
public final class Refused extends Exception {
  private static final long serialVersionUID = 1L;

  Refused(String message) {
    super(message);
  }
}
