package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic;
import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Show;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Passes findings on: each once, however often its statement runs. */
final class Findings {
  static final String ASSERTION = "assertion-failed";

  private final Observer observer;
  private final Set<List<Object>> seen = new HashSet<>();
  private final List<String> narrowed;
  private int errors;
  private boolean upset;

  /** Takes the names of the joints whose ranges their servos have narrowed. */
  Findings(Observer observer, List<String> narrowed) {
    this.narrowed = narrowed;
    this.observer = observer;
  }

  /** How many errors there have been, repeats included. */
  int errors() {
    return errors;
  }

  /** Whether an error has left the arm or the parts in doubt. A failed assertion does not. */
  boolean hasUpset() {
    return upset;
  }

  void error(Site site, String code, String message) {
    report(site, new Diagnostic(Severity.ERROR, code, message, site.location()));
  }

  /** An error whose cause, such as a pose, several statements may share. The first one gets it. */
  void errorAbout(Object cause, Site site, String code, String message) {
    if (seen.add(List.of(code, cause))) {
      error(site, code, message);
    } else {
      errors++;
    }
  }

  void note(Site site, Severity severity, String code, String message) {
    report(site, new Diagnostic(severity, code, message, site.location()));
  }

  /** A finding about a site's statement or a part of it. */
  void report(Site site, Diagnostic diagnostic) {
    errors += diagnostic.isError() ? 1 : 0;
    upset |= diagnostic.isError() && !diagnostic.code().equals(ASSERTION);
    if (seen.add(List.of(diagnostic.code(), diagnostic.location()))) {
      observer.report(site, site.explain(withServos(diagnostic)));
    }
  }

  /** The arm's declaration shows a wider range, which would leave the user puzzled. */
  private Diagnostic withServos(Diagnostic found) {
    List<String> meant =
        narrowed.stream()
            .filter(joint -> found.message().contains(" " + joint + " at "))
            .distinct()
            .toList();
    return meant.isEmpty() || !found.message().contains("its range")
        ? found
        : new Diagnostic(
            found.severity(),
            found.code(),
            found.message() + " A device's servo narrows the range of " + Show.all(meant) + ".",
            found.location());
  }
}
