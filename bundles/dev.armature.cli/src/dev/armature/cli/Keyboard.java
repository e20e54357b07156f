package dev.armature.cli;

import dev.armature.runtime.interpret.Pause;
import dev.armature.runtime.run.NudgeKeys;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * The operator of a {@code nudge}, at a terminal. Where {@code stty} is there, each key acts at
 * once. Elsewhere keys act when their line is entered, and an empty line continues.
 */
final class Keyboard implements Consumer<Pause> {
  private static final long POLL = 10_000_000;
  private static final int ESCAPE = 27;

  private final InputStream in;
  private final PrintWriter err;

  Keyboard(InputStream in, PrintWriter err) {
    this.in = in;
    this.err = err;
  }

  @Override
  public void accept(Pause pause) {
    Optional<String> mode =
        stty("-g").filter(saved -> stty("-icanon", "-echo", "min", "1").isPresent());
    attend(pause, mode.isPresent());
    pause.watch(
        changed -> {
          if (changed.isOver()) {
            mode.ifPresent(Keyboard::stty);
          }
        });
  }

  /** What was typed before the pause is dropped, so that it cannot move the arm. */
  void attend(Pause pause, boolean singleKeys) {
    try {

      in.readNBytes(in.available());
    } catch (IOException e) {
      err.println("The keyboard cannot be read: " + e.getMessage());
    }
    pause.watch(changed -> say(changed.isOver() ? "" : changed.status()));
    var thread = new Thread(() -> read(pause, singleKeys), "Armature keyboard");
    thread.setDaemon(true);
    thread.start();
    say(pause.message() + System.lineSeparator() + NudgeKeys.HELP);
  }

  private void read(Pause pause, boolean singleKeys) {
    var keys = new NudgeKeys(pause);
    boolean lineHasKeys = false;
    try {
      while (!pause.isOver()) {
        if (in.available() == 0) {
          LockSupport.parkNanos(POLL); // a blocking read would outlast the pause
          continue;
        }
        int key = in.read();
        key = key == ESCAPE ? arrow() : key;
        if (key != '\r' && (key != '\n' || singleKeys || !lineHasKeys)) {
          keys.press((char) key).ifPresent(this::say);
        }
        lineHasKeys = key == '\r' ? lineHasKeys : key != '\n';
      }
    } catch (IOException e) {
      say("The keyboard cannot be read: " + e.getMessage() + ". Stop the run with Ctrl-C.");
    }
  }

  /** Arrows stand for W, S, D and A. No part of any other escape sequence counts as a key. */
  private int arrow() throws IOException {
    int last = in.available() > 0 ? in.read() : 0;
    do {
      last = in.available() > 0 ? in.read() : '~';
    } while (last < '@');
    return last >= 'A' && last <= 'D' ? "wsda".charAt(last - 'A') : 0;
  }

  private void say(String text) {
    if (!text.isEmpty()) {
      err.println(text);
      err.flush();
    }
  }

  private static Optional<String> stty(String... arguments) {
    var command = new ProcessBuilder("stty");
    command.command().addAll(List.of(arguments));
    try {
      Process process =
          command
              .redirectInput(ProcessBuilder.Redirect.INHERIT)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.onExit().join().exitValue() == 0
          ? Optional.of(output.strip())
          : Optional.empty();
    } catch (IOException notThere) {
      return Optional.empty();
    }
  }
}
