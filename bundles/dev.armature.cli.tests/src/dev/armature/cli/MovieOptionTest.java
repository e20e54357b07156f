package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovieOptionTest {
  @TempDir Path folder;

  @Test
  void filmsARun() throws Exception {
    Path movie = folder.resolve("bells.gif");
    Cli run = Cli.run("run", Cli.BELLS, "--max-time", "0.2", "--movie", movie, "--json");
    assertEquals("Bells", run.succeeded().json().get("task").getAsString());
    assertTrue(Files.readString(movie, StandardCharsets.ISO_8859_1).startsWith("GIF89a"));
  }

  @Test
  void refusesANameThatItCannotUseBeforeRunning() {
    Cli other = Cli.run("run", Cli.BELLS, "--movie", folder.resolve("bells.mp4"));
    assertEquals(2, other.exit());
    assertTrue(other.err().contains("ends in .gif"), other.err());
    Cli nowhere = Cli.run("run", Cli.BELLS, "--movie", folder.resolve("missing/bells.gif"));
    assertEquals(1, nowhere.exit());
    assertEquals("", nowhere.out());
  }

  @Test
  void keepsTheOldMovieIfTheTaskHasErrors() throws Exception {
    Path movie = Files.writeString(folder.resolve("old.gif"), "old");
    Path program = Files.writeString(folder.resolve("broken.arm"), "task T(arm: Nothing) {}");
    assertEquals(1, Cli.run("run", program, "--movie", movie).exit());
    assertEquals("old", Files.readString(movie));
    assertEquals(2, folder.toFile().list().length);
  }
}
