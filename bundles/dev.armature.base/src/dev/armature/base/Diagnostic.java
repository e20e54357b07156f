package dev.armature.base;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;

/**
 * Something to tell the user about their input.
 *
 * @param code stable, in lower case with hyphens, and listed in {@code docs/diagnostics.md}
 * @param message what is wrong, with the value and the limit, and what to do about it
 */
public record Diagnostic(Severity severity, String code, String message, Location location) {
  /** How much it matters. Only an error stops a run. */
  public enum Severity {
    ERROR,
    WARNING,
    INFO;

    /** The name in lower case, as output shows it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Diagnostic error(String code, String message, Location location) {
    return new Diagnostic(Severity.ERROR, code, message, location);
  }

  public static Diagnostic warning(String code, String message, Location location) {
    return new Diagnostic(Severity.WARNING, code, message, location);
  }

  public static Diagnostic info(String code, String message, Location location) {
    return new Diagnostic(Severity.INFO, code, message, location);
  }

  public static boolean anyError(Collection<Diagnostic> diagnostics) {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** One line in the form that compilers use, with the file relative to {@code folder}. */
  public String format(Path folder) {
    return location.fileFrom(folder)
        + ":"
        + location.line()
        + ":"
        + location.column()
        + ": "
        + severity.label()
        + ": "
        + message
        + " ["
        + code
        + "]";
  }
}
