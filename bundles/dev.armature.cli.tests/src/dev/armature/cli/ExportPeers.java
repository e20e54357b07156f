package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Other people's compilers and parsers, to read what {@code export} writes. */
final class ExportPeers {
  private static final String ADVICE = " is missing; run releng/peers/export";

  /** Names that mean something in C, YAML, XML or xacro. */
  static final List<String> HOSTILE =
      List.of(
          "a*/b/*??/", "\"q'\\", "two\nlines", "蓝铃", "int", "Int", "yes", "1e3", "<&> #x: task_");

  private ExportPeers() {}

  /** Runs a program that must succeed, and gives all that it printed. */
  static String run(Path folder, String... command) throws IOException, InterruptedException {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(entry -> Files.isExecutable(Path.of(entry).resolve(command[0]))),
        command[0] + ADVICE);
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  /** Runs Debian's Python with a module of its own, PyYAML, and a file as {@code sys.argv[1]}. */
  static JsonObject python(String module, String script, Path file)
      throws IOException, InterruptedException {
    assumeTrue(Files.exists(Path.of("/usr/lib/python3/dist-packages", module)), module + ADVICE);
    String imports = "import json, sys, yaml\n";
    return JsonParser.parseString(
            run(file.getParent(), "/usr/bin/python3", "-c", imports + script, file.toString()))
        .getAsJsonObject();
  }

  static JsonObject yaml(Path file) throws IOException, InterruptedException {
    return python("yaml", "print(json.dumps(yaml.safe_load(open(sys.argv[1], 'rb'))))", file);
  }

  /** The rows of a run's trace: time, then the joints and the pose. */
  static List<double[]> trace(Path program, Path folder, String rate) throws IOException {
    Path trace = folder.resolve("trace.csv");
    Cli.run("run", program, "--trace", trace, "--rate", rate).succeeded();
    try (Stream<String> lines = Files.lines(trace)) {
      return lines.skip(1).map(line -> numbers(line.split(","))).toList();
    }
  }

  static double[] numbers(String[] cells) {
    return Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray();
  }

  /** A URDF file whose joints and links have the {@link #HOSTILE} names. */
  static Path hostileArm(Path folder) throws IOException {
    var text = new StringBuilder("<robot name='${boom} $(find x)'><link name='root'/>");
    String parent = "root";
    for (String name : HOSTILE) {
      var spelt = new StringBuilder();
      name.codePoints().forEach(c -> spelt.append("&#").append(c).append(';'));
      text.append("<link name='" + spelt + "'/><joint name='" + spelt + "' type='revolute'>");
      text.append("<parent link='" + parent + "'/><child link='" + spelt + "'/>");
      text.append("<origin xyz='0 0 0.1'/><axis xyz='0 1 0'/>");
      text.append("<limit lower='-1' upper='1' velocity='1' acceleration='2'/></joint>");
      parent = spelt.toString();
    }
    return Files.writeString(folder.resolve("hostile.urdf"), text + "</robot>");
  }
}
