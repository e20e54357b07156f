package dev.armature.compatibility;

import static dev.armature.compatibility.ResultComparison.list;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The release's programs and commands give what they gave. */
class CommandLineTest {
  /** Commands write their files here. */
  private static final Path OUT = Path.of("out");

  /** An option at the start of a line of help, with its short form and whether it takes a value. */
  private static final Pattern OPTION =
      Pattern.compile("(?m)^ {2}(?:(-\\w), | {4})(--[\\w-]+(?:, --[\\w-]+)*)(=?)");

  /** Text that tells one format of a written file from another. */
  private static final List<String> FORMAT_MARKERS =
      List.of(
          "<stdint.h>",
          "joint_names:",
          "nanosec:",
          "nsecs:",
          "<robot ",
          "<robot:RobotModel",
          "IHDR",
          "GIF89a");

  @TestFactory
  Stream<DynamicTest> programs() throws IOException {
    return ResultFile.tests("programs.txt", frozen -> CommandResults.of(run(frozen)));
  }

  @TestFactory
  Stream<DynamicTest> diagnostics() throws IOException {
    return ResultFile.tests("diagnostics.txt", frozen -> CommandResults.of(run(frozen)));
  }

  @TestFactory
  Stream<DynamicTest> commands() throws IOException {
    return ResultFile.tests(
        "commands.txt",
        frozen -> {
          List<Path> before = FrozenRelease.files(Files.createDirectories(OUT), "");
          Map<String, String> results = CommandResults.withJsonKeys(frozen, run(frozen));
          List<Path> written = new ArrayList<>(FrozenRelease.files(OUT, ""));
          written.removeAll(before);
          results.putAll(describe(written));
          return results;
        });
  }

  @TestFactory
  Stream<DynamicTest> flags() throws IOException {
    return ResultFile.tests(
        "flags.txt",
        frozen -> {
          CommandOutput help = run(frozen);
          List<String> flags = new ArrayList<>();
          for (var option : OPTION.matcher(help.out()).results().toList()) {
            Stream.ofNullable(option.group(1)).forEach(flags::add);
            Stream.of(option.group(2).split(", "))
                .forEach(name -> flags.add(name + option.group(3)));
          }
          Map<String, String> results = new LinkedHashMap<>();
          results.put("exit", String.valueOf(help.exit()));
          // With --help, a command that does not exist succeeds too, and shows its parent's help.
          results.put("command", help.out().replaceFirst("(?s)^Usage: ([a-z ]*[a-z]).*", "$1"));
          results.put("has flags", list(flags));
          return results;
        });
  }

  private static CommandOutput run(FrozenCase frozen) throws IOException {
    if (!frozen.input().isEmpty()) {
      Files.write(Path.of(frozen.words()[1]), frozen.input());
    }
    return CommandOutput.ofArmature(frozen.words());
  }

  private static Map<String, String> describe(List<Path> written) throws IOException {
    Map<String, String> results = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    Set<String> markers = new TreeSet<>();
    for (Path file : written) {
      String content = Files.readString(file, StandardCharsets.ISO_8859_1);
      FORMAT_MARKERS.stream().filter(content::contains).forEach(each -> markers.add(each.strip()));
      String name = OUT.relativize(file).toString();
      names.add(content.isEmpty() ? name + " (empty)" : name);
      if (name.endsWith(".csv")) {
        results.put("columns", Files.readAllLines(file).get(0).replace(",", ", "));
      }
    }
    if (!names.isEmpty()) {
      results.put("writes", list(names));
    }
    if (!markers.isEmpty()) {
      results.put("has text", list(markers));
    }
    return results;
  }
}
