package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's links lead somewhere, and it has the codes that the source reports. */
class ManualIndexTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  /** A code is the text before the message, in the calls that make a diagnostic. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?:error|warning|info|warn|note|report|Exception|Finding|Failure)\\([^\";]*\"([a-z]+(?:-[a-z]+)+)\",");

  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(Programs.ROOT.resolve(folder))) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  @Test
  void everyLinkHasItsFileAndItsHeading() throws IOException {
    List<Path> pages = new ArrayList<>(files("docs", ".md"));
    pages.add(Programs.ROOT.resolve("README.md"));
    Set<String> broken = new TreeSet<>();
    for (Path page : pages) {
      for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target)
            || link.group(2) != null && !anchors(target).contains(link.group(2))) {
          broken.add(page.getFileName() + ": " + link.group());
        }
      }
    }
    assertEquals(Set.of(), broken);
  }

  @Test
  void everyCodeIsListed() throws IOException {
    var manual = new StringBuilder();
    for (Path page : files("docs", ".md")) {
      manual.append(Files.readString(page));
    }
    Set<String> missing = new TreeSet<>();
    for (Path source : files("bundles", ".java")) {
      if (!source.toString().contains(".tests")) {
        CODE.matcher(Files.readString(source))
            .results()
            .forEach(code -> missing.add(code.group(1)));
      }
    }
    missing.removeIf(code -> manual.indexOf("`" + code + "`") >= 0);
    assertEquals(Set.of(), missing);
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\d _-]", "")
                    .strip()
                    .replace(' ', '-'))
        .toList();
  }
}
