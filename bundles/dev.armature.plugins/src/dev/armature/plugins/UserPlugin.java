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

  static UserPlugin unreadable(Path file, PluginLoadException problem) {
    return new UserPlugin(file, file.getFileName().toString(), "", List.of(), Optional.empty())
        .withProblem(problem);
  }

  UserPlugin withProblem(PluginLoadException problem) {
    String message = "The plug-in " + name + " " + problem.getMessage();
    return new UserPlugin(
        file,
        name,
        version,
        contributions,
        Optional.of(Diagnostic.of(problem.code(), message, Location.of(file))));
  }

  /** For example "driver 'acme' and sensor 'eye'"; empty if it declares none. */
  public String describeContributions() {
    return DisplayFormat.andList(contributions.stream().map(PluginContribution::describe).toList());
  }

  /** Whether this is the name of its bundle or its file, or an id that it declares. */
  boolean matches(String word) {
    return name.equals(word)
        || file.getFileName().toString().equals(word)
        || contributions.stream().anyMatch(contribution -> contribution.id().equals(word));
  }
}
