package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StandardOutputTest {
  private final StringWriter err = new StringWriter();

  private int fk(FileOutputStream stream) {
    var out = new PrintWriter(new StandardOutput(stream), false, StandardCharsets.UTF_8);
    return ArmatureCommand.execute(
        out, new PrintWriter(err), "fk", Cli.ANNO.toString(), "--joints", "0,0,0,0,0,0");
  }

  @Test
  void aFullDiskIsAnError() throws IOException {
    assumeTrue(new File("/dev/full").canWrite(), "This system has no /dev/full.");
    try (var full = new FileOutputStream("/dev/full")) {
      assertEquals(1, fk(full));
    }
    assertTrue(
        err.toString().startsWith("armature: cannot write to standard output"), err::toString);
  }

  @Test
  void aReaderThatHasLeftIsNone(@TempDir Path folder) throws Exception {
    assumeTrue(new File("/usr/bin/mkfifo").canExecute(), "This system has no mkfifo.");
    File pipe = folder.resolve("pipe").toFile();
    assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());
    var reader = new RandomAccessFile(pipe, "rw"); // the one way to open it that does not wait
    try (var writer = new FileOutputStream(pipe)) {
      reader.close();
      assertEquals(0, fk(writer));
    }
    assertEquals("", err.toString());
  }
}
