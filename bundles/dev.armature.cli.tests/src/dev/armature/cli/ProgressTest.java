package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void itSaysHowFarAndHowLong() {
    try (var progress = new ProgressIndicator("Sampling", 4)) {
      assertEquals("Sampling, 2 s so far. Ctrl-C stops it.", progress.text(2));
      progress.step();
      assertEquals(
          "Sampling [#####...............] 25%, 12 s left. Ctrl-C stops it.", progress.text(4));
      progress.set(9, 8);
      assertEquals(
          "Sampling [####################] 100%, 0 s left. Ctrl-C stops it.", progress.text(4));
    }
  }

  @Test
  void theLineGivesWayToOtherOutput() throws IOException {
    var terminal = new StringWriter();
    var line = new StatusLine(terminal);
    Writer out = line.wrap(terminal);
    line.show("long");
    line.show("ab");
    out.write("half");
    line.show("not now");
    out.write('\n');
    line.show("c");
    line.erase();
    assertEquals("\rlong\rab  \r    \rhalf\n\rc\r \r", terminal.toString());
  }
}
