package dev.armature.plugins;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.base.Show;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A jar in the user's folder.
 *
 * @param name the bundle's, or the file's if it is no bundle
 * @param version empty if it is no bundle
 * @param problem why it is not loaded
 */
public record Plugin(
    Path file,
    String name,
    String version,
    List<Contribution> contributions,
    Optional<Diagnostic> problem) {
  /** The code of a plug-in that has nothing wrong with it, and will be loaded at the next start. */
  public static final String WAITING = "plugin-waiting";

  static Plugin unreadable(Path file, Refusal refusal) {
    return new Plugin(file, file.getFileName().toString(), "", List.of(), Optional.empty())
        .refused(refusal);
  }

  Plugin refused(Refusal refusal) {
    String message = "The plug-in " + name + " " + refusal.getMessage();
    return new Plugin(
        file,
        name,
        version,
        contributions,
        Optional.of(Diagnostic.warning(refusal.code(), message, Location.of(file))));
  }

  /** "driver 'acme' and sensor 'eye'"; empty if it declares none. */
  public String offers() {
    return contributions.isEmpty()
        ? ""
        : Show.all(contributions.stream().map(Contribution::describe).toList());
  }

  /** Whether a user may mean it by this word. */
  boolean answersTo(String word) {
    return name.equals(word)
        || file.getFileName().toString().equals(word)
        || contributions.stream().anyMatch(contribution -> contribution.id().equals(word));
  }
}
