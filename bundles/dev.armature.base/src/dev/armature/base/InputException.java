package dev.armature.base;

/** The user's input cannot be used. Front ends show the diagnostic, never a stack trace. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  public InputException(Diagnostic diagnostic) {
    super(diagnostic.message());
    this.diagnostic = diagnostic;
  }

  public InputException(DiagnosticCode code, String message, Location location) {
    this(Diagnostic.of(code, message, location).withSeverity(Diagnostic.Severity.ERROR));
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
