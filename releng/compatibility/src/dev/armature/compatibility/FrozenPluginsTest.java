package dev.armature.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/**
 * Plug-ins that were compiled against the release work in today's product, and with today's kit.
 */
class FrozenPluginsTest {
  private static final Path PROJECTS = Path.of("plugins");
  private static final Path JUNIT = Path.of(System.getProperty("armature.junit"));
  private static final List<Process> FAKES = new ArrayList<>();

  /** Does what each project's pom.xml tells Maven to, in a fraction of the time. */
  @BeforeAll
  static void build() throws IOException {
    for (Path pom : FrozenRelease.files(PROJECTS, "pom.xml")) {
      Path project = pom.getParent();
      Path classes = project.resolve("classes");
      FrozenApi.compileAgainst(project.resolve("src"), classes, JUNIT);
      FrozenApi.runTool(
          "jar",
          List.of(
              "--create",
              "--file=" + project + ".jar",
              "--manifest=" + Files.write(project.resolve("MANIFEST.MF"), manifest(pom)),
              "-C",
              classes.toString(),
              ".",
              "-C",
              project.resolve("src/main/resources").toString(),
              "."));
    }
  }

  @AfterAll
  static void endFakes() {
    FAKES.forEach(Process::destroyForcibly);
  }

  /** Each command is a process of its own, since plug-ins are loaded as the product starts. */
  @TestFactory
  Stream<DynamicTest> installAndRun() throws IOException {
    String controller =
        startFake("driver", "com.example.acmedriver.FakeController", 0).inputReader().readLine();
    assertNotNull(controller, "The fake controller did not start");
    int port;
    try (var free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    startFake("sensor", "com.example.findersensor.FakeRangeFinder", port);
    Files.writeString(
        Files.createDirectories(Path.of("installed")).resolve("broken.jar"), "No jar");
    return ResultFile.tests(
        "plugins.txt",
        frozen -> {
          var command =
              new ProcessBuilder("sh", FrozenRelease.PRODUCT.resolve("armature").toString());
          for (String word : frozen.words()) {
            command
                .command()
                .add(word.replace("CONTROLLER", controller).replace("FINDER", "127.0.0.1:" + port));
          }
          command.environment().put("ARMATURE_PLUGINS", "installed");
          command.environment().put("ARMATURE_CACHE", "cache");
          command.environment().put("ARMATURE_OPTS", "-XX:TieredStopAtLevel=1");
          return CommandResults.withJsonKeys(frozen, CommandOutput.ofProcess(command));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"driver", "solver", "sensor"})
  void passesItsOwnTestsWithTodaysSdk(String name) throws Exception {
    Path project = PROJECTS.resolve(name);
    Path sdk = FrozenRelease.PRODUCT.resolve("sdk/armature-sdk.jar");
    ProcessBuilder command =
        java(
            List.of(project.resolve("classes"), project.resolve("src/main/resources"), JUNIT, sdk),
            "org.junit.platform.console.ConsoleLauncher",
            "execute",
            "--fail-if-no-tests",
            "--include-engine=junit-jupiter",
            "--scan-classpath=classes");
    CommandOutput output = CommandOutput.ofProcess(command.directory(project.toFile()));
    assertEquals(0, output.exit(), output::toString);
  }

  private static List<String> manifest(Path pom) throws IOException {
    Element project = XmlElements.read(pom);
    String version = XmlElements.children(project, "version").get(0).getTextContent();
    return XmlElements.children(XmlElements.below(project, "manifestEntries").get(0), "*").stream()
        .map(entry -> entry.getTagName() + ": " + entry.getTextContent())
        .map(
            line ->
                line.replace("${project.version}", version)
                    .replace("${maven.compiler.release}", "17"))
        .toList();
  }

  private static Process startFake(String project, String main, int port) throws IOException {
    Process fake =
        java(List.of(PROJECTS.resolve(project).resolve("classes")), main, "" + port).start();
    FAKES.add(fake);
    return fake;
  }

  private static ProcessBuilder java(List<Path> classPath, String... arguments) {
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            FrozenApi.classPath(classPath));
    command.command().addAll(List.of(arguments));
    return command;
  }
}
