package dev.armature.formats.mesh;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Decides which other files a mesh file may name: only those in its own folder or below it. */
final class ReferencedFiles {
  static final int MAX_FILES = 100;

  private ReferencedFiles() {}

  /** Nothing for a URL, an absolute path, or one that leaves the folder. It need not exist. */
  static Optional<Path> resolve(Path mesh, String name) {
    Path folder = mesh.toAbsolutePath().normalize().resolveSibling("");
    String path = name.replace('\\', '/');
    try {
      return path.startsWith("/") || path.contains(":")
          ? Optional.empty()
          : Optional.of(folder.resolve(path).normalize()).filter(file -> file.startsWith(folder));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
