package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that are small enough to be read, but would then fill the memory. */
class ProgramLimitsTest {
  @TempDir Path folder;

  @Test
  void aDenseProgramIsRefusedBeforeItIsParsed() throws IOException {
    assertRefused("let a = [" + "1,".repeat(250_000) + "1]", "500000 words");
  }

  @Test
  void anArmWithTooManyShapesIsRefused() throws IOException {
    String shapes = "sphere(radius: 1 mm)\n".repeat(1001);
    assertRefused(
        "arm A { chain { base { " + shapes + " } joint j(range: 0 .. 1 rad) } }", "limit is 1000");
  }

  private void assertRefused(String text, String words) throws IOException {
    Cli check = Cli.run("check", Files.writeString(folder.resolve("a.arm"), text));
    assertEquals(1, check.exit());
    assertTrue(check.out().contains(words), check::toString);
  }
}
