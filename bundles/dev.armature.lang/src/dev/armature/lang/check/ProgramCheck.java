package dev.armature.lang.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Parameter;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.Symbol;
import dev.armature.lang.ast.Task;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.ElementKinds;
import dev.armature.lang.types.ElementKinds.NameRule;
import dev.armature.lang.types.StatementSignatures;
import dev.armature.lang.types.Type;
import java.util.List;
import java.util.function.Consumer;

/** Checks all that can be known of a program without evaluating it. */
public final class ProgramCheck {
  private final ExpressionCheck expressions;
  private final StatementCheck statements;

  private ProgramCheck(Consumer<Diagnostic> report) {
    expressions = new ExpressionCheck(report);
    statements = new StatementCheck(expressions);
  }

  /** Checks files that have no syntax errors. One finding may be reported more than once. */
  public static void check(List<SourceFile> files, Consumer<Diagnostic> report) {
    var check = new ProgramCheck(report);
    files.forEach(check::file);
  }

  private void file(SourceFile file) {
    distinct(
        file.declarations(Symbol.class).stream()
            .filter(symbol -> !(symbol instanceof Sequence || symbol instanceof Task))
            .toList());
    distinct(file.declarations(Sequence.class));
    distinct(file.declarations(Task.class));
    file.declarations(Variable.class)
        .forEach(variable -> expressions.attempt(() -> constant(variable)));
    file.declarations(Element.class)
        .forEach(element -> expressions.attempt(() -> element(element)));
    file.declarations(Sequence.class).forEach(this::sequence);
    for (Task task : file.declarations(Task.class)) {
      expressions.arguments(StatementSignatures.TASK, task, task.getArguments());
      statements.block(task.getBody());
    }
  }

  private void constant(Variable variable) {
    statements.variable(variable);
    if (variable.isMutable()) {
      throw SourceFile.error(
          variable,
          DiagnosticCode.MISPLACED,
          "A 'var' belongs inside a task or a sequence. Move it there, or use 'let'.");
    }
  }

  private void element(Element element) {
    ElementKinds.ElementKind kind = ElementKinds.kindOf(element);
    expressions.arguments(kind.signature(), element, element.getArguments());
    element.getChildren().forEach(child -> expressions.attempt(() -> element(child)));
    distinct(element.getChildren());
    if (kind.naming() == NameRule.REQUIRED && element.getName() == null) {
      throw SourceFile.error(
          element,
          DiagnosticCode.MISSING_NAME,
          "This " + kind.word() + " needs a name. Put one after '" + kind.word() + "'.");
    }
    if (kind.naming() == NameRule.NONE && element.getName() != null) {
      throw SourceFile.error(
          element,
          DiagnosticCode.EXTRA_ARGUMENT,
          "'" + kind.word() + "' has no name. Remove '" + element.getName() + "'.");
    }
  }

  private void sequence(Sequence sequence) {
    distinct(sequence.getParameters());
    for (Parameter parameter : sequence.getParameters()) {
      Type type = expressions.typeOfSymbol(parameter);
      if (parameter.getDefaultValue() != null) {
        expressions.expect(parameter.getDefaultValue(), "'" + parameter.getName() + "'", type);
      }
    }
    statements.block(sequence.getBody());
  }

  private void distinct(List<? extends Symbol> symbols) {
    expressions.attempt(() -> NameCheck.distinct(symbols));
  }
}
