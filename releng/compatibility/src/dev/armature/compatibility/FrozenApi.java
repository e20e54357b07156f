package dev.armature.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** Compiles the release's API from its signatures, and plug-ins against that API. */
final class FrozenApi {
  static final Path SIGNATURES = FrozenRelease.FOLDER.resolve("api");

  private FrozenApi() {}

  /** The promised packages, as the release had them. It is built on first use. */
  static Path jar() throws IOException {
    Path jar = Path.of("api.jar");
    if (!Files.exists(jar)) {
      if (FrozenRelease.RECORDING) {
        SignatureWriter.writeAll(packages(), SIGNATURES);
      }
      Path classes = Path.of("api-classes");
      compile(SIGNATURES, classes, productJars(false));
      runTool("jar", List.of("--create", "--file=" + jar, "-C", classes.toString(), "."));
    }
    return jar;
  }

  static List<String> packages() throws IOException {
    return FrozenCase.read(ResultFile.FOLDER.resolve("packages.txt")).stream()
        .map(FrozenCase::subject)
        .toList();
  }

  /** Today's own bundles, or else the libraries that come with them. */
  static List<Path> productJars(boolean own) throws IOException {
    return FrozenRelease.files(FrozenRelease.PRODUCT.resolve("plugins"), ".jar").stream()
        .filter(jar -> jar.getFileName().toString().startsWith("dev.armature.") == own)
        .toList();
  }

  /** Compiles with the release's API on the class path, and none of today's classes. */
  static void compileAgainst(Path sources, Path classes, Path... more) throws IOException {
    List<Path> path = new ArrayList<>(List.of(more));
    path.add(jar());
    path.addAll(productJars(false));
    compile(sources, classes, path);
  }

  static String classPath(List<Path> entries) {
    return entries.stream()
        .map(entry -> entry.toAbsolutePath().toString())
        .collect(Collectors.joining(File.pathSeparator));
  }

  static void runTool(String name, List<String> arguments) {
    var messages = new StringWriter();
    var writer = new PrintWriter(messages);
    int exit =
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(writer, writer, arguments.toArray(String[]::new));
    assertEquals(0, exit, messages::toString);
  }

  private static void compile(Path sources, Path classes, List<Path> path) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "--release=17", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-cp", classPath(path), "-d", classes.toString()));
    FrozenRelease.files(sources, ".java").forEach(file -> arguments.add(file.toString()));
    runTool("javac", arguments);
  }
}
