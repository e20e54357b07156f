package dev.armature.kit.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.InputException;
import dev.armature.kit.project.PluginProjectGenerator.ProjectKind;
import dev.armature.lang.ProgramAnalysis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** That the projects build and run is tried on the packaged product, by releng/strangers. */
class PluginProjectGeneratorTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(ProjectKind.class)
  void everyFieldIsFilledAndTheHomeStaysText(ProjectKind kind) throws IOException {
    new PluginProjectGenerator(kind, "Acme-arm").write(folder, Path.of("R&D $1 <x>"));
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file);
        assertFalse(text.matches("(?s).*@\\w+@.*"), file.toString());
        String name = file.getFileName().toString();
        assertTrue(!name.endsWith(".java") || text.contains("class " + name.replace(".java", " ")));
      }
    }
    assertTrue(Files.readString(folder.resolve("pom.xml")).contains(">R&amp;D $1 &lt;x&gt;<"));
    assertEquals(List.of(), ProgramAnalysis.of(folder.resolve("example.arm")).diagnostics());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1st", "a b", "../up", "a\"b", "机械臂", "Simulator"})
  void aNameThatWillNotDoIsRefused(String name) {
    assertThrows(
        IllegalArgumentException.class, () -> new PluginProjectGenerator(ProjectKind.DRIVER, name));
  }

  @Test
  void nothingIsOverwritten() throws IOException {
    Path pom = Files.writeString(folder.resolve("pom.xml"), "mine");
    for (Path target : List.of(folder, pom)) {
      assertThrows(
          InputException.class,
          () -> new PluginProjectGenerator(ProjectKind.SOLVER, "a").write(target, folder));
    }
    assertEquals("mine", Files.readString(pom));
  }
}
