package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.lang.ast.AstPackage;
import java.util.Set;
import java.util.TreeSet;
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
}
