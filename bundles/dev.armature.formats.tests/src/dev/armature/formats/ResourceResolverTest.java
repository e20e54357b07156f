package dev.armature.formats;

import static dev.armature.formats.Fixtures.assertRefused;
import static dev.armature.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResourceResolverTest {
  private static final String ADDRESS = "package://acme/m.stl";

  @TempDir Path folder;

  /** Makes the package "acme", and gives its mesh. */
  private Path acme(String path) {
    write(
        folder.resolve(path + "/package.xml"),
        "<package><!-- <name>old</name> --><name> acme </name></package>");
    return write(folder.resolve(path + "/m.stl"), "");
  }

  private Optional<Path> find(String description, Path... packages) {
    Path file = write(folder.resolve(description), "");
    return new ResourceResolver(file, List.of(packages)).find(ADDRESS, file);
  }

  @ParameterizedTest
  @CsvSource({
    "ws/src/a/b/urdf/r.urdf, ws/src/c/d/e",
    "robot-main/a/b/urdf/r.urdf, robot-main/c/d",
    "robot-main/urdf/r.urdf, tools-master/c",
    "robot-main (1)/urdf/r.urdf, tools-main (2)"
  })
  void findsAPackageByItsDeclaredName(String description, String place) {
    assertEquals(Optional.of(acme(place)), find(description));
  }

  @Test
  void searchesARepositoryAndNothingBeyondIt() {
    write(folder.resolve("repo/.git"), "");
    acme("elsewhere/x");
    acme("repo/build/x");
    assertEquals(Optional.empty(), find("repo/a/b/c/r.urdf"));
    assertEquals(Optional.of(acme("repo/d/x")), find("repo/a/b/c/r.urdf"));
  }

  @Test
  void aDownloadWithoutAManifestGoesByItsFolder() {
    assertEquals(Optional.of(write(folder.resolve("acme-master/m.stl"), "")), find("mine/r.urdf"));
  }

  @Test
  void theNearestPackageWinsUnlessAFolderIsGiven() {
    Path far = acme("src/a/x");
    assertEquals(Optional.of(acme("src/b/y/z")), find("src/b/c/r.urdf"));
    assertEquals(Optional.of(far), find("src/b/c/r.urdf", folder.resolve("src/a")));
    assertRefused("unreadable-file", 1, "no folder", () -> find("r.urdf", folder.resolve("none")));
  }

  @Test
  void theSearchEndsAtItsDepthAndInALoopOfLinks() throws IOException {
    acme("src/1/2/3/4/5/6/7/8/9");
    Files.createSymbolicLink(folder.resolve("src/1/loop"), folder.resolve("src"));
    assertEquals(Optional.empty(), find("src/r.urdf"));
    assertEquals(Optional.of(acme("src/1/2/3/4/5/6/7/8")), find("src/r.urdf"));
  }

  @Test
  void theSearchEndsAtItsCountOfEntries() {
    acme("a/b/c");
    var bounded = new PackageSearch(List.of(folder), 2);
    assertEquals(List.of(), bounded.find("acme"));
    assertTrue(bounded.isCutShort());
    assertFalse(new PackageSearch(List.of(folder), 3).find("acme").isEmpty());
  }

  @Test
  void namesOnlyAPackageThatIsMissing() {
    acme("src/x");
    var resolver = new ResourceResolver(folder.resolve("src/r.urdf"));
    assertEquals(Optional.empty(), resolver.missingPackage("package://acme/absent.stl"));
    assertTrue(
        resolver
            .missingPackage("package://other/m.stl")
            .orElseThrow()
            .matches("The package 'other' was not found.*--packages.*"));
  }
}
