package dev.armature.runtime.driver;

/**
 * Reports that the arm cannot go on. The run stops, the arm is held, and the user sees the message.
 */
public final class DeviceFault extends Exception {
  private static final long serialVersionUID = 1L;

  /** Takes whole sentences that name the joint, the cause and what to do. */
  public DeviceFault(String message) {
    super(message);
  }

  public DeviceFault(String message, Throwable cause) {
    super(message, cause);
  }
}
