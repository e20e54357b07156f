package dev.armature.lang.edit;

/** A change was not made, since it would have broken the file. The message says why. */
public final class Refusal extends Exception {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }
}
