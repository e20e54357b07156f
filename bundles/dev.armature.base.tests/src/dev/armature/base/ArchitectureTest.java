package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manifests and the sources keep to the table in {@code docs/architecture.md}. */
class ArchitectureTest {
  private static final Path ROOT = Path.of(System.getProperty("armature.root"));
  private static final String PREFIX = "dev.armature.";

  /**
   * The packages that may lie on a cycle. The promised {@code ik} holds both the solvers' interface
   * and its user.
   */
  private static final String ENTWINED = "kinematics\\.(ik|search)";

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** The manifests of the product's bundles, by their short names. */
  private static Map<String, Attributes> bundles() throws IOException {
    Map<String, Attributes> bundles = new TreeMap<>();
    for (String name : ROOT.resolve("bundles").toFile().list()) {
      Path file = ROOT.resolve("bundles").resolve(name).resolve("META-INF/MANIFEST.MF");
      if (!name.endsWith(".tests") && Files.exists(file)) {
        try (InputStream in = Files.newInputStream(file)) {
          bundles.put(name.substring(PREFIX.length()), new Manifest(in).getMainAttributes());
        }
      }
    }
    return bundles;
  }

  private static String needs(Attributes manifest) {
    return manifest.getValue("Require-Bundle") + "," + manifest.getValue("Import-Package");
  }

  private static int row(List<String> table, String bundle) {
    String family = "`" + bundle.replaceFirst("\\..*", ".*") + "`";
    return IntStream.range(0, table.size())
        .filter(i -> table.get(i).contains("`" + bundle + "`") || table.get(i).contains(family))
        .findFirst()
        .orElseThrow(() -> new AssertionError(bundle + " is not in the table"));
  }

  @Test
  void noBundleDependsOnOneAboveIt() throws IOException {
    List<String> table =
        matches(
            "(?m)^\\| (`[a-z][^|]*)\\|",
            Files.readString(ROOT.resolve("docs/architecture.md")).split("\n## ")[0]);
    Set<String> upward = new TreeSet<>();
    bundles()
        .forEach(
            (bundle, manifest) -> {
              int own = row(table, bundle);
              matches("dev\\.armature\\.([\\w.]+)", needs(manifest)).stream()
                  .filter(needed -> row(table, needed) < own)
                  .forEach(needed -> upward.add(bundle + " needs " + needed));
            });
    assertEquals(Set.of(), upward);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "org\\.eclipse\\.(swt|jface|ui|e4|[\\w.]+\\.ui)\\b; ui(\\..*)?",
        "org\\.eclipse\\.(emf|xtext)|dev\\.armature\\.model;"
            + " (?!base|kinematics|motion|collision|solver).*",
        "(?i)jSerialComm; serial",
        "(?i)opencv; sensor\\.face"
      })
  void aLibraryIsSeenOnlyWhereItBelongs(String library, String allowed) throws IOException {
    Map<String, Attributes> users = bundles();
    users.values().removeIf(manifest -> !Pattern.compile(library).matcher(needs(manifest)).find());
    assertFalse(users.isEmpty());
    assertEquals(
        List.of(), users.keySet().stream().filter(name -> !name.matches(allowed)).toList());
  }

  @Test
  void onlyAPlugInRequiresAPlugIn() throws IOException {
    Map<String, Attributes> hosts = bundles();
    hosts.keySet().removeIf(name -> name.matches("(driver|sensor|solver)\\..*"));
    hosts.forEach(
        (bundle, manifest) ->
            assertEquals(
                List.of(),
                matches("dev\\.armature\\.((driver|sensor|solver)\\.\\w+)", needs(manifest)),
                bundle));
  }

  @Test
  void packagesBelowTheWorkbenchFormNoCycles() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (String bundle : bundles().keySet()) {
      try (Stream<Path> files = Files.walk(ROOT.resolve("bundles/" + PREFIX + bundle + "/src"))) {
        for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
          String source = Files.readString(file);
          for (String own : matches("(?m)^package dev\\.armature\\.(?!ui\\b)(.*);", source)) {
            Set<String> used = uses.computeIfAbsent(own, name -> new TreeSet<>());
            used.addAll(
                matches("(?m)^import (?:static )?dev\\.armature\\.([a-z\\d.]+)\\.[A-Z]", source));
            used.remove(own);
          }
        }
      }
    }
    for (String via : uses.keySet()) {
      uses.values().stream()
          .filter(used -> used.contains(via))
          .forEach(used -> used.addAll(uses.get(via)));
    }
    assertTrue(uses.get("interpreter.run").contains("base"));
    assertEquals(
        List.of(),
        uses.keySet().stream()
            .filter(name -> uses.get(name).contains(name) && !name.matches(ENTWINED))
            .toList());
  }
}
