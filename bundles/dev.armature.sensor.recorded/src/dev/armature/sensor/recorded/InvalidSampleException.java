package dev.armature.sensor.recorded;

/** Text or numbers are not a sample. The message says why, as the end of a sentence. */
public final class InvalidSampleException extends Exception {
  private static final long serialVersionUID = 1L;

  InvalidSampleException(String reason) {
    super(reason, null, false, false);
  }
}
