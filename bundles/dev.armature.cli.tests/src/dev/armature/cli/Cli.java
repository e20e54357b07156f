package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One run of the command line. */
record Cli(int exit, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("armature.root")).toAbsolutePath();
  static final Path BELLS = ROOT.resolve("examples/bells.arm");
  static final Path ANNO = arm("anno");

  static Path arm(String name) {
    return ROOT.resolve("examples/arms/" + name + ".arm");
  }

  static Cli run(Object... arguments) {
    var out = new StringWriter();
    var err = new StringWriter();
    int exit =
        ArmatureCommand.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Cli(exit, out.toString(), err.toString());
  }

  Cli succeeded() {
    assertEquals(0, exit, this::toString);
    return this;
  }

  /** Standard output, which must be nothing but a JSON object on each line. */
  List<JsonObject> lines() {
    return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  JsonObject json() {
    assertEquals(1, lines().size(), this::toString);
    return lines().get(0);
  }

  static double[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }
}
