package dev.armature.lang.ide.fix;

import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Assignment;
import dev.armature.lang.ast.Binary;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.For;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.ast.Measure;
import dev.armature.lang.ast.NumberLiteral;
import dev.armature.lang.ast.Parameter;
import dev.armature.lang.ast.Parenthesized;
import dev.armature.lang.ast.Repeat;
import dev.armature.lang.ast.SetSignal;
import dev.armature.lang.ast.Unary;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.check.InferredTypes;
import dev.armature.lang.ide.ExpectedTypes;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.LineIndex;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.ide.text.SourceRange;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Gives a value the unit that its place needs. */
final class UnitFixes {
  /** Left out, to keep the list short. */
  private static final Set<String> RARE_UNITS = Set.of("cm", "in");

  private final ProgramText program;

  UnitFixes(ProgramText program) {
    this.program = program;
  }

  List<QuickFix> at(int offset, int end) {
    Expression value = underlined(offset, end);
    if (value == null) {
      return List.of();
    }
    if (value.eContainer() instanceof Repeat repeat
        && !repeat.isTimed()
        && program.types().of(value).equals(Dimension.TIME)) {
      return List.of(QuickFix.of("Change to 'repeat for'", SourceEdit.insert(offset, "for ")));
    }
    List<Dimension> own = ExpectedTypes.dimensions(List.of(program.types().of(value)));
    boolean bare = own.equals(List.of(Dimension.NUMBER));
    List<Dimension> wanted = ExpectedTypes.dimensions(wanted(value));
    List<QuickFix> fixes = new ArrayList<>();
    for (String unit :
        wanted.stream()
            .filter(d -> bare || !own.contains(d))
            .flatMap(d -> ExpectedTypes.units(d).stream())
            .filter(u -> !RARE_UNITS.contains(u))
            .toList()) {
      List<SourceEdit> edits = withUnit(value, unit, bare);
      if (!edits.isEmpty()) {
        fixes.add(
            new QuickFix((bare ? "Add the unit " : "Change the unit to ") + unit, () -> edits));
      }
    }
    return fixes;
  }

  /** The outermost expression that begins at an offset, and whose first line ends at another. */
  private @Nullable Expression underlined(int offset, int end) {
    LineIndex lines = program.tree().lines();
    Expression found = null;
    for (EObject node = program.nodeAt(offset).orElse(null);
        node instanceof Expression value;
        node = node.eContainer()) {
      SourceRange range = ProgramText.rangeOf(value);
      if (range.offset() == offset
          && Math.min(range.end(), lines.end(lines.lineOf(offset))) == end) {
        found = value;
      }
    }
    return found;
  }

  private List<Type> wanted(Expression value) {
    InferredTypes types = program.types();
    EObject parent = value.eContainer();
    if (parent instanceof Assignment assignment) {
      return List.of(types.of(assignment.getVariable()));
    }
    if (parent instanceof SetSignal set) {
      return List.of(types.of(set.getSignal()));
    }
    if (parent instanceof Variable || parent instanceof Parameter) {
      return List.of(types.ofSymbol(parent));
    }
    if (parent instanceof For loop) {
      return List.of(types.ofSymbol(loop.getVariable()));
    }
    List<Type> declared = ExpectedTypes.typesAt(program, ProgramText.rangeOf(value).offset());
    boolean alike = parent instanceof Binary || parent instanceof ListLiteral;
    if (!alike && !(parent instanceof Argument && declared.contains(Type.BasicType.QUANTITY))) {
      return declared;
    }
    // Operands, items and the arguments of such as min share a dimension, so the others show it.
    List<Expression> others =
        alike
            ? EcoreUtil2.typeSelect(parent.eContents(), Expression.class)
            : EcoreUtil2.typeSelect(parent.eContainer().eContents(), Argument.class).stream()
                .map(Argument::getValue)
                .toList();
    return others.stream()
        .filter(other -> other != value)
        .map(types::of)
        .filter(type -> !type.equals(Dimension.NUMBER))
        .toList();
  }

  private List<SourceEdit> withUnit(Expression value, String unit, boolean bare) {
    SourceRange span = ProgramText.rangeOf(value);
    if (value instanceof Unary signed) {
      return withUnit(signed.getOperand(), unit, bare);
    }
    if (value instanceof Binary range && range.getOperator().equals("..")) {
      return Stream.of(range.getLeft(), range.getRight())
          .flatMap(side -> withUnit(side, unit, bare).stream())
          .toList();
    }
    if (value instanceof ListLiteral list) {
      return list.getItems().stream().flatMap(item -> withUnit(item, unit, bare).stream()).toList();
    }
    if (value instanceof Measure) {
      return List.of(
          new SourceEdit(
              program.tree().codeBefore(span.end()).orElseThrow().offset(), span.end(), unit));
    }
    if (!bare) {
      return List.of();
    }
    return value instanceof NumberLiteral || value instanceof Parenthesized
        ? List.of(SourceEdit.insert(span.end(), " " + unit))
        : List.of(
            SourceEdit.insert(span.offset(), "("), SourceEdit.insert(span.end(), ") " + unit));
  }
}
