package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.interpreter.NudgeSession;
import dev.armature.interpreter.run.RunListener;
import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.TaskRunner;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.runtime.control.RunControls;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class KeyboardTest {
  private final PipedInputStream keys = new PipedInputStream();
  private final PrintStream finger = new PrintStream(new PipedOutputStream(keys), true);
  private final StringWriter screen = new StringWriter();
  private int restored;

  KeyboardTest() throws IOException {}

  private TerminalKeys keyboard(boolean rawMode) {
    return new TerminalKeys(
        keys,
        new PrintWriter(screen),
        () -> true,
        () -> Optional.<Runnable>of(() -> restored++).filter(undo -> rawMode));
  }

  @Test
  void keysChangeTheSpeedAndStop() {
    var controls = new RunControls(0.3);
    try (TerminalKeys keyboard = keyboard(true)) {
      keyboard.setControls(controls);
      keyboard.beginRun();
      finger.print("++---x ");
      while (!controls.isStopped()) {
        Thread.yield();
      }
    }
    assertEquals(0.15, controls.speed());
    assertEquals(1, restored);
  }

  /** F5 sends a sequence that has a digit in it, and F3 one that ends in the key for up. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNudgeTakesArrowsAndLettersButNothingTypedBefore(boolean rawMode, @TempDir Path folder)
      throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("slide.arm"),
            """
            arm A {
              chain { slider x(axis: [1, 0, 0]) slider z }
              limits(speed: 1 m/s, accel: 1 m/s2)
            }
            task T(arm: A) { nudge "Line it up." }
            """);
    finger.print("wwww");
    try (TerminalKeys keyboard = keyboard(rawMode)) {
      Consumer<NudgeSession> operator =
          nudge -> {
            keyboard.beginNudge(nudge);
            finger.print("\033[A\033[15~\033ORw\033[Ar" + (rawMode ? "\n" : "\r\nr\r\n\r\n"));
          };
      var joints =
          TaskRunner.run(ProgramAnalysis.of(file), null, RunOptions.DEFAULT, new Quiet(operator))
              .orElseThrow()
              .joints();
      assertEquals(0.003, joints.get(0), 1e-8);
      assertEquals(rawMode ? 0.001 : 0.002, joints.get(1), 1e-8);
    }
    assertTrue(screen.toString().startsWith("Line it up."), screen::toString);
  }

  private record Quiet(Consumer<NudgeSession> person) implements RunListener {
    @Override
    public Optional<Consumer<NudgeSession>> operator() {
      return Optional.of(person);
    }

    @Override
    public void print(String line) {}

    @Override
    public void report(Diagnostic diagnostic) {}

    @Override
    public boolean isCancelled() {
      return false;
    }
  }
}
