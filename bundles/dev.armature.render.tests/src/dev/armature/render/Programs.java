package dev.armature.render;

import dev.armature.lang.Analysis;
import dev.armature.render.show.Playbill;
import dev.armature.runtime.check.Checker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Checks programs as if they lay among the examples. */
public final class Programs {
  public static final Path EXAMPLES =
      Path.of(System.getProperty("armature.root"), "examples").toAbsolutePath().normalize();

  private Programs() {}

  public static String example(String name) {
    try {
      return Files.readString(EXAMPLES.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Playbill check(String text) {
    Path file = EXAMPLES.resolve("bells.arm");
    var analysis = Analysis.of(file, path -> Optional.of(text).filter(t -> path.equals(file)));
    if (analysis.hasErrors()) {
      throw new AssertionError(analysis.diagnostics());
    }
    return Playbill.of(file, text, analysis.model(), Checker.check(analysis, () -> false));
  }
}
