package dev.armature.plugins;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.SpellingSuggester;
import dev.armature.base.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.zip.ZipException;

/**
 * Installs and removes the user's plug-ins. What would not load is refused, and then nothing
 * changes.
 */
public final class PluginInstaller {

  private final PluginFolder folder;
  private final PluginResolver resolver;

  PluginInstaller(PluginFolder folder, PluginResolver resolver) {
    this.folder = folder;
    this.resolver = resolver;
  }

  /**
   * Installs a jar, or a zip archive of jars, in place of any other version.
   *
   * @return the bundles that it holds
   * @throws InputException if one would not load, or the folder cannot be written
   */
  public List<UserPlugin> install(Path source) {
    return install(source, () -> false);
  }

  /**
   * The same, for a user who may cancel.
   *
   * @throws CancellationException if that happens before the folder is changed
   */
  public List<UserPlugin> install(Path source, BooleanSupplier cancelled) {
    Runnable checkCancelled =
        () -> {
          if (cancelled.getAsBoolean()) {
            throw new CancellationException("Cancelled. Nothing was installed.");
          }
        };
    if (!Files.isRegularFile(source)) {
      String found = Files.isDirectory(source) ? "This is a folder" : "There is no such file";
      throw failure(source, found + ". Give a plug-in's .jar, or a .zip of several.");
    }
    try {
      Path stagingFolder = folder.newStagingFolder();
      try {
        Path staged = stage(source, stagingFolder, checkCancelled);
        checkCancelled.run();
        return checkAndCommit(source, staged);
      } finally {
        PluginFolder.delete(stagingFolder);
      }
    } catch (PluginLoadException problem) {
      throw refused(UserPlugin.unreadable(source, problem).problem().orElseThrow(), source);
    } catch (ZipException | InvalidPathException e) {
      throw failure(source, "This is no zip archive, or it is damaged. Get it again.");
    } catch (IOException e) {
      throw failure(
          source,
          "Cannot install it in %s: %s. ARMATURE_PLUGINS names another folder."
              .formatted(folder.path(), UserFiles.reason(e)));
    }
  }

  /** A copy with the name that it is to have: a bundle's own, or an archive's less its version. */
  private static Path stage(Path source, Path stagingFolder, Runnable checkCancelled)
      throws IOException, PluginLoadException {
    if (PluginFolder.isArchive(source)) {
      String name = source.getFileName().toString().replaceAll("(?i)^\\.+|([-_]\\d.*)?\\.zip$", "");
      Path unpacked = stagingFolder.resolve(name.isEmpty() ? "archive" : name);
      PluginFolder.unpack(source, unpacked, checkCancelled);
      return unpacked;
    }
    String name = PluginJar.read(source).plugin().name().replaceAll("^\\.|[^\\w.-]", "_");
    return Files.copy(source, stagingFolder.resolve(name + ".jar"));
  }

  private List<UserPlugin> checkAndCommit(Path source, Path staged) throws IOException {
    List<Path> newJars = PluginFolder.jarsOf(staged);
    if (newJars.isEmpty()) {
      throw failure(source, "This archive holds no jar. Give a plug-in's .jar, or a .zip of them.");
    }
    Path entry = folder.path().resolve(staged.getFileName());
    Set<String> names =
        resolver.check(newJars).stream().map(UserPlugin::name).collect(Collectors.toSet());
    List<Path> kept = new ArrayList<>();
    List<Path> outdated = new ArrayList<>();
    for (UserPlugin old : resolver.check(folder.jars())) {
      Path oldEntry = folder.entryOf(old.file());
      if (!oldEntry.equals(entry)) {
        (oldEntry.equals(old.file()) && names.contains(old.name()) ? outdated : kept)
            .add(old.file());
      }
    }
    List<Path> all = new ArrayList<>(kept);
    all.addAll(newJars);
    List<UserPlugin> added = resolver.check(all).subList(kept.size(), all.size());
    Optional<Diagnostic> problem = added.stream().flatMap(p -> p.problem().stream()).findFirst();
    if (problem.isPresent()) {
      throw refused(problem.get(), source);
    }
    PluginFolder.replace(staged, entry);
    for (Path old : outdated) {
      Files.delete(old);
    }
    return resolver.check(folder.jars()).stream()
        .filter(plugin -> folder.entryOf(plugin.file()).equals(entry))
        .toList();
  }

  /**
   * Removes a plug-in, with all that came in the same archive.
   *
   * @param word the name of its bundle, its file or its archive, or an id that it declares
   * @throws InputException unless exactly one matches
   */
  public List<UserPlugin> remove(String word) {
    List<UserPlugin> all = resolver.check(folder.jars());
    Set<String> names = all.stream().map(this::entryName).collect(Collectors.toSet());
    List<String> matches =
        all.stream()
            .filter(p -> names.contains(word) ? entryName(p).equals(word) : p.matches(word))
            .map(this::entryName)
            .distinct()
            .toList();
    if (matches.size() != 1) {
      List<String> choices = all.stream().map(UserPlugin::name).distinct().toList();
      throw new InputException(
          DiagnosticCode.NO_SUCH_PLUGIN,
          matches.isEmpty()
              ? "You have installed no plug-in '%s'. %s"
                  .formatted(
                      word,
                      SpellingSuggester.suggestion(
                          word, choices, "Those built in cannot be removed."))
              : "Several plug-ins answer to '"
                  + word
                  + "'. Give "
                  + DisplayFormat.orList(matches)
                  + ".",
          Location.of(folder.path()));
    }
    Path entry = folder.path().resolve(matches.get(0));
    try {
      PluginFolder.delete(entry);
    } catch (IOException e) {
      throw new InputException(
          DiagnosticCode.PLUGIN_NOT_REMOVED,
          "Cannot delete it: " + UserFiles.reason(e) + ".",
          Location.of(entry));
    }
    return all.stream().filter(plugin -> entryName(plugin).equals(matches.get(0))).toList();
  }

  /** The word for {@link #remove} that means this one alone. */
  public String entryName(UserPlugin plugin) {
    return folder.entryOf(plugin.file()).getFileName().toString();
  }

  private static InputException refused(Diagnostic problem, Path source) {
    return new InputException(problem.code(), problem.message(), Location.of(source));
  }

  private static InputException failure(Path source, String message) {
    return new InputException(DiagnosticCode.PLUGIN_NOT_INSTALLED, message, Location.of(source));
  }
}
