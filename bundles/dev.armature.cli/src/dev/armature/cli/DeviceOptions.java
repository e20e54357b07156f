package dev.armature.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a run on devices. */
final class DeviceOptions {
  @Option(
      names = "--device",
      paramLabel = "NAME",
      description =
          "Run on this device of the program, at its own rate. Give one for each of the task's"
              + " arms.")
  List<String> names = List.of();

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "Use this port, not the one that the device declares; one for each device.")
  List<String> ports = List.of();

  @Mixin ConfirmationPrompt prompt;

  void check(Subcommand command) {
    if (names.isEmpty() && (!ports.isEmpty() || prompt.yes)) {
      throw command.wrongUsage(
          (prompt.yes ? "--yes" : "--port") + " is for a device; add --device NAME");
    }
    if (!names.isEmpty()
        && command.spec.commandLine().getParseResult().hasMatchedOption("--rate")) {
      throw command.wrongUsage("a device has its own rate; leave out --rate");
    }
    if (ports.size() > 1 && ports.size() != String.join(",", names).split(",").length) {
      throw command.wrongUsage("give one --port for each --device, in the same order");
    }
  }

  @Nullable String name() {
    return names.isEmpty() ? null : String.join(",", names);
  }

  @Nullable String port() {
    return ports.isEmpty() ? null : String.join(",", ports);
  }
}
