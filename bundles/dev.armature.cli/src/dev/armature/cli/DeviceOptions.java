package dev.armature.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a run on a device, its confirmation, and Ctrl-C. */
final class DeviceOptions {
  /** Seconds that Ctrl-C waits for the arm to stop. A driver that hangs is then left behind. */
  private static final long PATIENCE = 30;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "Run on this device of the program, at its own rate.")
  @Nullable String name;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "Use this port, not the one that the device declares.")
  @Nullable String port;

  @Option(names = "--yes", description = "Move the device without asking first.")
  boolean yes;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean interrupted;

  void check(Subcommand command) {
    if (name == null && (port != null || yes)) {
      throw command.wrongUsage((yes ? "--yes" : "--port") + " is for a device; add --device NAME");
    }
    if (name != null && command.spec.commandLine().getParseResult().hasMatchedOption("--rate")) {
      throw command.wrongUsage("a device has its own rate; leave out --rate");
    }
  }

  /** Only a terminal is asked: what a pipe holds is not a person's answer. */
  boolean confirm(String question, PrintWriter err) {
    Console terminal = System.console();
    err.flush();
    boolean agreed =
        yes
            || terminal != null
                && String.valueOf(terminal.readLine("%s [y/N] ", question))
                    .strip()
                    .matches("(?i)y|yes");
    if (agreed) {
      Runtime.getRuntime().addShutdownHook(new Thread(this::interrupt, "Stopping the arm"));
    }
    return agreed;
  }

  boolean isInterrupted() {
    return interrupted;
  }

  /** The run is over, and the process may end. */
  void finish() {
    finished.countDown();
  }

  private void interrupt() {
    interrupted = true;
    try {
      finished.await(PATIENCE, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
