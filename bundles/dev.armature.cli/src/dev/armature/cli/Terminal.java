package dev.armature.cli;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Queries and configures the terminal that this process was started in. */
final class Terminal {
  /** Field indices in /proc/self/stat, counted from after the command's name. */
  private static final int PROCESS_GROUP = 2;

  private static final int FOREGROUND_GROUP = 5;

  private Terminal() {}

  /**
   * Whether a person is typing at this process. A job in the background must leave the terminal
   * alone, or the system would suspend it with its arm in motion. Only Linux says which it is.
   */
  static boolean isInteractive() {
    if (System.console() == null) {
      return false;
    }
    try {
      String stat = Files.readString(Path.of("/proc/self/stat"));
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
      return fields[PROCESS_GROUP].equals(fields[FOREGROUND_GROUP]);
    } catch (IOException notLinux) {
      return true;
    }
  }

  /** Turns line buffering and echo off, and returns what restores them. Empty without stty. */
  static Optional<Runnable> enterRawMode() {
    return stty("-g")
        .filter(saved -> stty("-icanon", "-echo", "min", "1").isPresent())
        .map(
            saved ->
                () -> {
                  if (isInteractive()) {
                    stty(saved);
                  }
                });
  }

  private static Optional<String> stty(String... arguments) {
    var command = new ProcessBuilder("stty");
    command.command().addAll(List.of(arguments));
    try {
      Process process =
          command.redirectInput(Redirect.INHERIT).redirectError(Redirect.DISCARD).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.onExit().join().exitValue() == 0
          ? Optional.of(output.strip())
          : Optional.empty();
    } catch (IOException notThere) {
      return Optional.empty();
    }
  }
}
