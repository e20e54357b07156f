package dev.armature.runtime.control;

/** A motion was not made, and nothing is wrong with the arm. */
public final class Refused extends Exception {
  private static final long serialVersionUID = 1L;

  Refused(String message) {
    super(message);
  }
}
