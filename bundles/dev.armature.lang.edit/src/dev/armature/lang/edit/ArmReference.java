package dev.armature.lang.edit;

import dev.armature.base.InputException;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Import;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.Symbol;
import dev.armature.lang.ast.Task;
import dev.armature.lang.load.ImportLoader;
import dev.armature.lang.source.ArgumentLookup;
import dev.armature.lang.source.FileKind;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.robot.Arm;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;

/** An arm's name, and the {@code .arm}, XMI or URDF file that declares it. */
public record ArmReference(Path file, String arm) {
  /**
   * The arm that is declared at an offset, or that the task or device there uses. Elsewhere it is
   * the first such arm of the file, or else of the files that it imports.
   */
  public static Optional<ArmReference> at(ProgramAnalysis analysis, int offset) {
    Stream<Symbol> here =
        analysis.files().stream()
            .limit(1)
            .flatMap(file -> file.declarations(Symbol.class).stream())
            .filter(
                symbol ->
                    SourceRewriter.start(symbol) <= offset && offset <= SourceRewriter.end(symbol));
    Stream<Symbol> anywhere =
        analysis.files().stream().flatMap(file -> file.declarations(Symbol.class).stream());
    return Stream.concat(here, anywhere)
        .flatMap(symbol -> of(usedBy(symbol), analysis).stream())
        .findFirst();
  }

  private static EObject usedBy(Symbol symbol) {
    List<Argument> arguments =
        symbol instanceof Task task
            ? task.getArguments()
            : symbol instanceof Element element ? element.getArguments() : List.of();
    return ArgumentLookup.labelled(arguments, "arm")
        .map(argument -> argument.getValue() instanceof Name name ? name.getTarget() : null)
        .orElse(symbol);
  }

  private static Optional<ArmReference> of(EObject object, ProgramAnalysis analysis) {
    if (object instanceof Element element && "arm".equals(element.getKind())) {
      return Optional.ofNullable(element.getName())
          .map(name -> new ArmReference(SourceFile.of(element).path(), name));
    }
    if (object instanceof Arm arm) {
      for (SourceFile file : analysis.files()) {
        // A file's models are in the order of their imports, provided that all could be read.
        List<Path> paths = modelPaths(file);
        int index = file.models().indexOf(arm.eContainer());
        if (index >= 0 && paths.size() == file.models().size()) {
          return Optional.of(new ArmReference(paths.get(index), arm.getName()));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Path> modelPaths(SourceFile file) {
    try {
      return file.declarations(Import.class).stream()
          .filter(declaration -> declaration.getPath() != null)
          .map(declaration -> ImportLoader.resolve(declaration, declaration.getPath()))
          .filter(path -> FileKind.of(path).filter(kind -> kind != FileKind.PROGRAM).isPresent())
          .toList();
    } catch (InputException e) {
      return List.of(); // an impossible path, which the analysis reports
    }
  }
}
