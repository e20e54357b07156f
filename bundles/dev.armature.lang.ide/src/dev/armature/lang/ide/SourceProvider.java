package dev.armature.lang.ide;

import dev.armature.base.UserFiles;
import dev.armature.lang.load.ImportLoader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The files that an editor works on.
 *
 * @param unsaved the text that an editor holds for a file, in place of what is on disk
 * @param programs every {@code .arm} file in which to look for the uses of a name
 */
public record SourceProvider(
    Function<Path, Optional<String>> unsaved, Supplier<? extends Collection<Path>> programs) {
  /**
   * A file's present text.
   *
   * @throws InputException if it cannot be read
   */
  public String text(Path file) {
    return unsaved
        .apply(file)
        .orElseGet(() -> UserFiles.readText(file, ImportLoader.MAX_MEGABYTES).content());
  }

  /** The same, if one file had another text. */
  public SourceProvider with(Path file, String text) {
    return new SourceProvider(
        path -> path.equals(file) ? Optional.of(text) : unsaved.apply(path), programs);
  }

  /** The same, but each file stays as it was when it was first read, however editing goes on. */
  public SourceProvider snapshot() {
    Map<Path, String> texts = new ConcurrentHashMap<>();
    return new SourceProvider(
        path -> Optional.of(texts.computeIfAbsent(path, this::text)), programs);
  }
}
