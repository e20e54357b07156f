package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Another process writes a file, and is stopped or runs out of room half way. */
class InterruptedWriteTest {
  @TempDir Path folder;
  @TempDir Path classes;
  private Path file;

  /** Writes a megabyte, says so, and commits when its input ends. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) throws IOException {
      try (AtomicFile out = AtomicFile.open(Path.of(arguments[0]))) {
        out.append(new byte[1 << 20]);
        System.out.println("written");
        System.in.read();
        out.commit();
      } catch (InputException e) {
        System.out.println(e.diagnostic().code().id());
      }
    }
  }

  @BeforeEach
  void prepare() throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs signals and ulimit");
    file = Files.writeString(folder.resolve("a"), "old");
    for (Class<?> type :
        List.of(
            Writer.class,
            AtomicFile.class,
            UserFiles.class,
            InputException.class,
            Diagnostic.class,
            DiagnosticCode.class,
            Diagnostic.Severity.class,
            Location.class)) {
      String name = type.getName().replace('.', '/') + ".class";
      Files.createDirectories(classes.resolve(name).getParent());
      try (InputStream bytes = type.getResourceAsStream("/" + name)) {
        Files.copy(bytes, classes.resolve(name));
      }
    }
  }

  @Test
  void runningOutOfRoomLeavesTheOldFileAlone() throws Exception {
    Process writer = start("ulimit -f 100", "unwritable-file");
    writer.waitFor();
    assertOnly("old");
  }

  @Test
  void aRequestToEndLeavesTheOldFileAlone() throws Exception {
    Process writer = start("true", "written");
    writer.toHandle().destroy();
    writer.waitFor();
    assertOnly("old");
  }

  @Test
  void theTemporaryFileOfAKilledProcessGoesWithTheNextWrite() throws Exception {
    Process writer = start("true", "written");
    writer.toHandle().destroyForcibly();
    writer.waitFor();
    assertEquals("old", Files.readString(file));

    AtomicFile.write(file, "new");

    assertOnly("new");
  }

  @Test
  void theTemporaryFileOfALiveProcessIsLeftToIt() throws Exception {
    Process writer = start("true", "written");

    AtomicFile.write(file, "new");
    writer.getOutputStream().close();
    writer.waitFor();

    assertEquals(1 << 20, Files.size(file));
  }

  private Process start(String setUp, String firstLine) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process writer =
        new ProcessBuilder(
                "/bin/sh",
                "-c",
                setUp + "; exec \"$0\" -XX:-UsePerfData -cp \"$@\"",
                java,
                classes.toString(),
                Writer.class.getName(),
                file.toString())
            .start();
    assertEquals(firstLine, writer.inputReader().readLine());
    return writer;
  }

  private void assertOnly(String content) throws IOException {
    assertEquals(content, Files.readString(file));
    assertEquals(List.of("a"), List.of(folder.toFile().list()));
  }
}
