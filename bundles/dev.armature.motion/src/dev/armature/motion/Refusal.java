package dev.armature.motion;

/** Abandons the planning of one motion. The planner hands the finding to its caller. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;

  Refusal(String code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  Finding finding() {
    return new Finding(code, getMessage());
  }
}
