package dev.armature.lang.edit.starter;

import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Import;
import dev.armature.lang.ast.TextLiteral;
import dev.armature.lang.load.ImportLoader;
import dev.armature.lang.source.FileKind;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.robot.Mesh;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;

/**
 * A program that comes with the product.
 *
 * @param folder that of all examples
 * @param description the comment that it begins with, as running text
 */
public record BundledExample(Path folder, Path file, String description) {
  /** The programs that lie directly in a folder, then those in its folder of devices, by name. */
  public static List<BundledExample> in(Path folder) {
    Path root = folder.toAbsolutePath().normalize();
    return Stream.of(root, root.resolve("devices"))
        .map(place -> place.toFile().listFiles(File::isFile))
        .flatMap(entries -> Stream.of(entries == null ? new File[0] : entries).sorted())
        .map(File::toPath)
        .filter(file -> FileKind.of(file).equals(Optional.of(FileKind.PROGRAM)))
        .map(file -> new BundledExample(root, file, describe(file)))
        .toList();
  }

  /** The file's name without its ending. */
  public String name() {
    return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
  }

  /**
   * The program and every file among the examples that it needs: what it imports, directly or not,
   * their meshes, and any other file that they name. The paths start at their folder, and its own
   * comes first.
   */
  public List<Path> files() {
    ProgramAnalysis analysis = ProgramAnalysis.of(file);
    List<File> needed = new ArrayList<>(List.of(file.toFile()));
    for (SourceFile source : analysis.files()) {
      File beside = source.path().getParent().toFile();
      Stream.concat(
              source.declarations(Import.class).stream().map(Import::getPath),
              source.nodes(TextLiteral.class).stream().map(TextLiteral::getValue))
          .forEach(named -> needed.add(new File(beside, String.valueOf(named))));
    }
    EcoreUtil2.getAllContentsOfType(analysis.model(), Mesh.class)
        .forEach(mesh -> needed.add(new File(mesh.getFile())));
    return needed.stream()
        .filter(File::isFile)
        .map(found -> found.toPath().normalize())
        .filter(path -> path.startsWith(folder))
        .map(folder::relativize)
        .distinct()
        .toList();
  }

  private static String describe(Path file) {
    try {
      String text = UserFiles.readText(file, ImportLoader.MAX_MEGABYTES).content().strip();
      Stream<String> lines =
          text.startsWith("/*") && text.contains("*/")
              ? text.substring(2, Math.max(2, text.indexOf("*/"))).lines()
              : text.lines().takeWhile(line -> line.strip().startsWith("//"));
      return lines
          .map(line -> line.strip().replaceFirst("^(/+|\\*+)", "").strip())
          .collect(Collectors.joining(" "))
          .strip();
    } catch (InputException e) {
      return e.getMessage();
    }
  }
}
