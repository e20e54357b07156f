package dev.armature.plugins;

import dev.armature.base.Diagnostic;
import dev.armature.base.DisplayFormat;
import dev.armature.base.Location;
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
public record UserPlugin(
    Path file,
    String name,
    String version,
    List<PluginContribution> contributions,
    Optional<Diagnostic> problem) {

  static UserPlugin unreadable(Path file, PluginLoadException refusal) {
    return new UserPlugin(file, file.getFileName().toString(), "", List.of(), Optional.empty())
        .refused(refusal);
  }

  UserPlugin refused(PluginLoadException refusal) {
    String message = "The plug-in " + name + " " + refusal.getMessage();
    return new UserPlugin(
        file,
        name,
        version,
        contributions,
        Optional.of(Diagnostic.of(refusal.code(), message, Location.of(file))));
  }

  /** "driver 'acme' and sensor 'eye'"; empty if it declares none. */
  public String offers() {
    return contributions.isEmpty()
        ? ""
        : DisplayFormat.all(contributions.stream().map(PluginContribution::describe).toList());
  }

  /** Whether a user may mean it by this word. */
  boolean answersTo(String word) {
    return name.equals(word)
        || file.getFileName().toString().equals(word)
        || contributions.stream().anyMatch(contribution -> contribution.id().equals(word));
  }
}
