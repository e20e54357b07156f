package dev.armature.lang.ide.complete;

import dev.armature.lang.ide.complete.CompletionEntry.ProposalKind;
import dev.armature.lang.ide.explain.HoverText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Proposes the files and folders that a path in quotes may go on with. */
final class FilePathProposals {
  private static final int MAX_PROPOSALS = 500;

  private FilePathProposals() {}

  /**
   * The entries of a folder.
   *
   * @param folder as it is written in a file, which it starts from
   */
  static List<CompletionEntry> in(Path file, String folder, Predicate<Path> wanted) {
    try (Stream<Path> entries = Files.list(file.resolveSibling(folder.isEmpty() ? "." : folder))) {
      return entries
          .filter(
              entry -> !entry.getFileName().toString().matches("(?s)\\..*|.*[\"\\\\\\p{Cntrl}].*"))
          .filter(
              entry ->
                  Files.isDirectory(entry) || wanted.test(entry) && !entry.normalize().equals(file))
          .limit(MAX_PROPOSALS)
          .map(FilePathProposals::proposal)
          .sorted(Comparator.comparing(CompletionEntry::kind).thenComparing(CompletionEntry::word))
          .toList();
    } catch (IOException | UncheckedIOException | InvalidPathException noSuchFolder) {
      return List.of();
    }
  }

  static Predicate<Path> ending(List<String> endings) {
    return path -> endings.stream().anyMatch(path.toString().toLowerCase(Locale.ROOT)::endsWith);
  }

  private static CompletionEntry proposal(Path entry) {
    boolean folder = Files.isDirectory(entry);
    String name = entry.getFileName() + (folder ? "/" : "");
    return CompletionEntry.of(
        name, folder ? ProposalKind.FOLDER : ProposalKind.FILE, "", HoverText.of(name));
  }
}
