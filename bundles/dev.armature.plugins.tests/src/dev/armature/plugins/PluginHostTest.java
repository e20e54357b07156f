package dev.armature.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.eclipse.osgi.launch.Equinox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.launch.Framework;

/** In an Equinox of its own. */
class PluginHostTest {
  private static final String ACME = "com.acme;singleton:=true";

  @TempDir Path scratch;
  private Path folder;
  private Framework framework;

  @BeforeEach
  void launch() throws BundleException {
    folder = scratch.resolve("plug ins");
    framework = new Equinox(Map.of("org.osgi.framework.storage", scratch.resolve("s").toString()));
    framework.start();
  }

  @AfterEach
  void stop() throws Exception {
    framework.stop();
    framework.waitForStop(0);
  }

  private PluginHost start() {
    return PluginHost.start(framework.getBundleContext(), folder);
  }

  private List<String> resolved() {
    return Stream.of(framework.getBundleContext().getBundles())
        .filter(bundle -> bundle.getBundleId() > 0)
        .map(
            b ->
                b.getSymbolicName()
                    + (b.getState() == Bundle.INSTALLED ? "?" : " ")
                    + b.getVersion())
        .sorted()
        .toList();
  }

  private List<String> files() {
    return Stream.of(folder.toFile().list()).sorted().toList();
  }

  @Test
  void aCancelledInstallLeavesTheOldVersion() throws IOException {
    PluginInstaller installer = start().installer();
    Path installed = installer.install(acme(scratch.resolve("1.jar"), "1")).get(0).file();

    Path newer = acme(scratch.resolve("2.jar"), "2");

    assertThrows(CancellationException.class, () -> installer.install(newer, () -> true));
    assertEquals(List.of("com.acme.jar"), files());
    assertEquals(-1, Files.mismatch(installed, scratch.resolve("1.jar")));
  }

  private Path acme(Path file, String version) throws IOException {
    return Jars.bundle(file, ACME, "Bundle-Version: " + version, Jars.solver("acme", 17));
  }

  private void assertRefused(Path jar, String code, String words) throws IOException {
    var refusal = assertThrows(InputException.class, () -> start().installer().install(jar));
    Path dropped = Files.copy(jar, Files.createDirectories(folder).resolve("dropped.jar"));
    for (Diagnostic problem :
        List.of(refusal.diagnostic(), start().plugins().get(0).problem().orElseThrow())) {
      assertEquals(code, problem.code().id(), problem.message());
      assertTrue(problem.message().contains(words), problem.message());
    }
    Files.delete(dropped);
    assertEquals(List.of(), files());
    assertEquals(List.of(), resolved());
  }

  @Test
  void whatWouldNotLoadIsRefusedOrListedWithItsReason() throws IOException {
    Path jar = scratch.resolve("x.jar");
    Map<String, String> none = Map.of();
    assertRefused(Files.writeString(jar, "<html>"), "plugin-not-a-bundle", "no jar");
    assertRefused(Jars.zip(jar, Map.of("a", "")), "plugin-not-a-bundle", "Bundle-SymbolicName");
    assertRefused(
        Jars.bundle(jar, ACME, "Bundle-Version: one", none), "plugin-malformed", "manifest");
    assertRefused(
        Jars.bundle(jar, "com.acme", "", Jars.solver("a", 17)), "plugin-malformed", "singleton");
    assertRefused(
        Jars.bundle(jar, ACME, "", Map.of("plugin.xml", "<plugin>\n<a>")),
        "plugin-malformed",
        "on line 2");
    assertRefused(
        Jars.bundle(jar, ACME, "", Map.of("plugin.xml", Jars.solver("a", 17).get("plugin.xml"))),
        "plugin-malformed",
        "lacks the class a.B");
    assertRefused(
        Jars.bundle(jar, ACME, "", Jars.solver("a", 99)), "plugin-java-version", "needs Java 99");
    assertRefused(
        Jars.bundle(jar, ACME, "Bundle-RequiredExecutionEnvironment: JavaSE-99", none),
        "plugin-java-version",
        "com.acme needs Java 99");
    assertRefused(
        Jars.bundle(jar, ACME, "Import-Package: org.absent;version=\"[1.2,2)\"", none),
        "plugin-unresolved",
        "the package org.absent from version 1.2.0 to below 2.0.0,");
    assertRefused(
        Jars.bundle(jar, ACME, "Require-Bundle: org.absent", none),
        "plugin-unresolved",
        "the bundle org.absent,");
    assertRefused(
        Jars.bundle(jar, ACME, "", Jars.solver("numeric", 17)),
        "plugin-duplicate",
        "solver 'numeric', which dev.armature.solver.numeric has");
    assertRefused(Jars.bundle(jar, "org.eclipse.osgi", "", none), "plugin-duplicate", "comes with");
  }

  @Test
  void aNewcomerLoadsAtOnceAndDisplacesNothing() throws IOException {
    PluginHost host = start();
    assertEquals(
        "solver 'acme'",
        host.installer()
            .install(acme(scratch.resolve("a.jar"), "1"))
            .get(0)
            .describeContributions());
    assertTrue(host.refresh());
    Jars.bundle(folder.resolve("0.jar"), "rival;singleton:=true", "", Jars.solver("acme", 17));
    assertTrue(host.refresh());
    assertFalse(host.refresh());
    assertEquals("plugin-duplicate", host.plugins().get(0).problem().orElseThrow().code().id());
    assertEquals(List.of("com.acme 1.0.0"), resolved());
    assertFalse(host.needsRestart());
  }

  @Test
  void whatIsLoadedStaysUntilTheNextStart() throws IOException {
    acme(folder.resolve("acme-1.jar"), "1");
    PluginHost host = start();
    host.installer().install(acme(scratch.resolve("acme-2.jar"), "2"));
    host.refresh();
    assertEquals(List.of("com.acme.jar"), files());
    assertEquals("plugin-waiting", host.plugins().get(0).problem().orElseThrow().code().id());
    assertEquals(List.of("com.acme 1.0.0"), resolved());
    assertTrue(host.needsRestart());

    start().installer().remove("acme");
    assertEquals(List.of("com.acme 2.0.0"), resolved());
    start();
    assertEquals(List.of(), resolved());
  }

  @Test
  void anArchiveComesAndGoesAsOne() throws IOException {
    Path user =
        Jars.bundle(scratch.resolve("a.jar"), ACME, "Import-Package: lib", Jars.solver("acme", 17));
    Path library = Jars.bundle(scratch.resolve("b.jar"), "lib", "Export-Package: lib", Map.of());
    Path archive =
        Jars.zip(
            scratch.resolve("set-1.0.zip"),
            Map.of("x/a.jar", Jars.bytes(user), "../../z.jar", Jars.bytes(library)));
    start().installer().install(archive);
    assertEquals(2, start().installer().install(archive).size());
    assertEquals(List.of("set"), files());
    assertEquals(List.of("com.acme 0.0.0", "lib 0.0.0"), resolved());

    Files.writeString(folder.resolve("set/z.jar"), "damaged");
    assertEquals("plugin-unresolved", start().plugins().get(0).problem().orElseThrow().code().id());
    assertEquals(2, start().installer().remove("acme").size());
    assertEquals(List.of(), files());
  }

  @Test
  void aFailedUpgradeOrAWrongNameChangesNothing() throws IOException {
    acme(folder.resolve("acme.jar"), "1");
    PluginInstaller installer = start().installer();
    Path broken = Jars.bundle(scratch.resolve("2.jar"), ACME, "Require-Bundle: absent", Map.of());
    for (Path source :
        List.of(
            broken,
            scratch,
            scratch.resolve("absent.jar"),
            Files.writeString(scratch.resolve("a.zip"), "text"),
            Jars.zip(scratch.resolve("b.zip"), Map.of("README", "")))) {
      assertThrows(InputException.class, () -> installer.install(source));
    }
    for (String word : List.of("com.acne", "..", "", "numeric")) {
      assertThrows(InputException.class, () -> installer.remove(word));
    }
    assertEquals(List.of("acme.jar"), files());
  }

  @Test
  void noDamageToAJarStopsTheStart() throws IOException {
    Path jar = acme(folder.resolve("acme.jar"), "1");
    byte[] whole = Files.readAllBytes(jar);
    var random = new Random(8);
    for (int i = 0; i < 200; i++) {
      byte[] bytes =
          Arrays.copyOf(whole, i % 10 == 0 ? random.nextInt(whole.length) + 1 : whole.length);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      Files.write(jar, bytes);
      assertEquals(start().plugins().get(0).problem().isEmpty(), resolved().size() == 1);
    }
  }
}
