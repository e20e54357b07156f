package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

  private static final String PACKAGE = "(?m)^package dev\\.armature\\.(.*);";

  /** The promised packages, whose names cannot change. */
  private static final String PROMISED =
      "kinematics(\\.ik)?|runtime\\.(driver|sensor)|model\\.robot|kit";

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

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(driver|sensor|solver)\\..*|serial; lang.*|interpreter",
        "runtime; lang.*|interpreter|formats|export",
        "planner; lang.*|interpreter|formats|runtime|serial",
        "interpreter; cli|debug|ui.*|lang\\.(ide|edit)|render|export"
      })
  void aBundleDoesNotReachAnotherEvenIndirectly(String bundles, String forbidden)
      throws IOException {
    Map<String, Set<String>> reached = new TreeMap<>();
    bundles()
        .forEach(
            (bundle, manifest) ->
                reached.put(
                    bundle, new TreeSet<>(matches("dev\\.armature\\.([\\w.]+)", needs(manifest)))));
    closeTransitively(reached);
    reached.keySet().removeIf(bundle -> !bundle.matches(bundles));
    assertFalse(reached.isEmpty());
    reached.forEach(
        (bundle, others) ->
            assertEquals(
                List.of(),
                others.stream().filter(other -> other.matches(forbidden)).toList(),
                bundle));
  }

  @Test
  void noTwoTypesShareAName() throws IOException {
    Map<String, List<String>> packages = new TreeMap<>();
    for (String source : sources()) {
      for (String name :
          matches("(?m)^\\s*(?:[a-z-]+ )*(?:class|record|enum|interface) ([A-Z]\\w*)", source)) {
        packages.computeIfAbsent(name, key -> new ArrayList<>()).addAll(matches(PACKAGE, source));
      }
    }
    // The generated classes may not exist yet, so their names come from their definitions.
    String ecore = Files.readString(ROOT.resolve("bundles/" + PREFIX + "model/model/robot.ecore"));
    String grammar =
        Files.readString(
            ROOT.resolve("bundles/" + PREFIX + "lang/src/dev/armature/lang/Arm.xtext"));
    matches("<eClassifiers [^>]*name=\"(\\w+)\"", ecore)
        .forEach(
            name -> packages.computeIfAbsent(name, key -> new ArrayList<>()).add("model.robot"));
    matches("(?m)^([A-Z][a-z]\\w*):", grammar)
        .forEach(name -> packages.computeIfAbsent(name, key -> new ArrayList<>()).add("lang.ast"));
    assertEquals(List.of("kinematics", "model.robot"), packages.get("Joint"));

    packages
        .values()
        .removeIf(all -> all.size() == 1 || all.stream().allMatch(name -> name.matches(PROMISED)));
    assertEquals(Map.of(), packages);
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
  void packagesFormNoCycles() throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    for (String source : sources()) {
      String code = source.replaceAll("(?s)/\\*.*?\\*/", "");
      for (String own : matches(PACKAGE, source)) {
        Set<String> used = uses.computeIfAbsent(own, name -> new TreeSet<>());
        used.addAll(matches("(?<!\")dev\\.armature\\.([a-z\\d.]+)\\.[A-Z]", code));
        used.remove(own);
      }
    }
    closeTransitively(uses);
    assertTrue(uses.get("interpreter.run").contains("base"));
    assertEquals(
        List.of(), uses.keySet().stream().filter(name -> uses.get(name).contains(name)).toList());
  }

  private static void closeTransitively(Map<String, Set<String>> graph) {
    graph.forEach(
        (via, beyond) ->
            graph.values().stream()
                .filter(next -> next != beyond && next.contains(via))
                .forEach(next -> next.addAll(beyond)));
  }

  /** The text of the product's hand-written Java files. */
  private static List<String> sources() throws IOException {
    List<String> sources = new ArrayList<>();
    for (String bundle : bundles().keySet()) {
      try (Stream<Path> files = Files.walk(ROOT.resolve("bundles/" + PREFIX + bundle + "/src"))) {
        for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
          sources.add(Files.readString(file));
        }
      }
    }
    return sources;
  }
}
