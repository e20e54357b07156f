package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.lang.ast.AstPackage;
import dev.armature.lang.types.FormalParameter;
import dev.armature.lang.types.StatementKinds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.junit.jupiter.api.Test;

class StatementExecutorTest {
  @Test
  void everyStatementOfTheGrammarHasAHandler() {
    Set<Class<?>> handled = new StatementExecutor(null, null, null).statementTypes();
    Set<String> unhandled = new TreeSet<>();
    for (var type : AstPackage.eINSTANCE.getEClassifiers()) {
      if (type instanceof EClass kind
          && kind.getEAllSuperTypes().contains(AstPackage.Literals.STATEMENT)
          && !handled.contains(kind.getInstanceClass())) {
        unhandled.add(kind.getName());
      }
    }
    assertEquals(Set.of("Start"), unhandled, "add a handler to StatementExecutor");
  }

  @Test
  void everyOptionIsReadSomewhere() throws IOException {
    var source = new StringBuilder();
    try (Stream<Path> files =
        Files.list(
            Programs.ROOT.resolve(
                "bundles/dev.armature.interpreter/src/dev/armature/interpreter"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        source.append(Files.readString(file));
      }
    }
    List<String> labels =
        StatementKinds.ALL.stream()
            .flatMap(kind -> kind.options().stream())
            .flatMap(options -> options.params().stream())
            .map(FormalParameter::label)
            .distinct()
            .toList();

    assertTrue(labels.contains("blend"));
    assertEquals(
        List.of(), labels.stream().filter(label -> source.indexOf('"' + label + '"') < 0).toList());
  }
}
