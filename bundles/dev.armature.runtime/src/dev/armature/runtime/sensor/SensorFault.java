package dev.armature.runtime.sensor;

/** Reports that a sensor cannot be read. The run stops, and the user sees the message. */
public final class SensorFault extends Exception {
  private static final long serialVersionUID = 1L;

  /** Takes whole sentences that name the cause and what to do. */
  public SensorFault(String message) {
    super(message);
  }

  public SensorFault(String message, Throwable cause) {
    super(message, cause);
  }
}
