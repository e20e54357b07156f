package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  private void assumePosix() {
    assumeTrue(
        folder.getFileSystem().supportedFileAttributeViews().contains("posix"),
        "needs links and modes");
  }

  @Test
  void theOldFileStandsUntilTheCommit() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    try (AtomicFile out = AtomicFile.open(file)) {
      out.append("蓝".repeat(100_000));
      assertEquals("old", Files.readString(file));
      out.commit();
    }
    assertEquals("蓝".repeat(100_000), Files.readString(file));
    assertEquals(List.of("a"), List.of(folder.toFile().list()));
  }

  @Test
  void anAbandonedWriteLeavesNoTrace() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    try (AtomicFile replaced = AtomicFile.open(file);
        AtomicFile created = AtomicFile.open(folder.resolve("b"))) {
      replaced.append("x".repeat(100_000));
      created.append("x");
    }
    assertEquals("old", Files.readString(file));
    assertEquals(List.of("a"), List.of(folder.toFile().list()));
  }

  @Test
  void keepsLinksAndPermissions() throws IOException {
    assumePosix();
    Path file = Files.writeString(folder.resolve("a"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-----"));
    AtomicFile.write(Files.createSymbolicLink(folder.resolve("link"), file), "new");
    assertEquals("new", Files.readString(file));
    assertEquals("rwxr-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void followsALinkToAFileThatIsYetToBe() throws IOException {
    assumePosix();
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a"));
    AtomicFile.write(link, "new");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("new", Files.readString(folder.resolve("a")));
  }

  @Test
  void saysWhyItCannotWrite() {
    for (Path file : List.of(folder, folder.resolve("absent/a"))) {
      Diagnostic error =
          assertThrows(InputException.class, () -> AtomicFile.write(file, "x")).diagnostic();
      assertEquals("unwritable-file", error.code().id());
      assertTrue(error.message().contains("folder"), error.message());
    }
  }
}
