package dev.armature.compatibility;

import dev.armature.cli.ArmatureCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** What a command has printed, and its exit code. */
record CommandOutput(int exit, String out, String err) {
  /** Runs {@code armature} in this process. */
  static CommandOutput ofArmature(String... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exit = ArmatureCommand.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    return new CommandOutput(exit, out.toString(), err.toString());
  }

  static CommandOutput ofProcess(ProcessBuilder command) throws IOException, InterruptedException {
    Path out = Path.of("stdout.log");
    Path err = Path.of("stderr.log");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        throw new IOException("This has not ended after 5 minutes: " + command.command());
      }
      return new CommandOutput(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
