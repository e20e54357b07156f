package dev.armature.lang.load;

import dev.armature.base.Diagnostic;
import dev.armature.lang.source.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A file and its imports, parsed but not yet checked.
 *
 * @param unsaved the text that was loaded in place of a file on disk, if any
 * @param files the main file, then those that it imports; empty if it could not be read
 * @param diagnostics the syntax errors of all the files, and the problems of their imports
 */
public record LoadedProgram(
    Path path,
    Function<Path, Optional<String>> unsaved,
    List<SourceFile> files,
    List<Diagnostic> diagnostics) {

  public Optional<SourceFile> mainFile() {
    return files.stream().findFirst();
  }

  /** See {@link SourceFile#shownHere}. */
  public Optional<Diagnostic> shownInMainFile(Diagnostic diagnostic) {
    return files.isEmpty() ? Optional.of(diagnostic) : files.get(0).shownHere(diagnostic);
  }
}
