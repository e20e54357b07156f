package dev.armature.lang.check;

import static dev.armature.lang.types.Type.Basic.UNKNOWN;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Binary;
import dev.armature.lang.ast.BoolLiteral;
import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.For;
import dev.armature.lang.ast.Index;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.ast.LoopVariable;
import dev.armature.lang.ast.Measure;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.NumberLiteral;
import dev.armature.lang.ast.Parameter;
import dev.armature.lang.ast.Parenthesized;
import dev.armature.lang.ast.TextLiteral;
import dev.armature.lang.ast.Unary;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.ast.util.AstSwitch;
import dev.armature.lang.eval.Constants;
import dev.armature.lang.eval.Function;
import dev.armature.lang.eval.Members;
import dev.armature.lang.eval.Signals;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.CompoundUnit;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Expect;
import dev.armature.lang.types.Operators;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Signature.Binding;
import dev.armature.lang.types.Statements;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.Basic;
import dev.armature.model.robot.Named;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;

/**
 * Finds the type of each expression. One that has an error has the unknown type, which fits
 * everywhere, so that a mistake is reported once.
 */
final class ExpressionCheck extends AstSwitch<Type> {
  private static final int LONGEST_CHAIN = 100;

  private final Consumer<Diagnostic> report;
  private final Map<Expression, Type> known = new HashMap<>();
  private int chain;

  ExpressionCheck(Consumer<Diagnostic> report) {
    this.report = report;
  }

  Type typeOf(Expression expression) {
    Type type = known.putIfAbsent(expression, UNKNOWN); // a cycle ends here; evaluation reports it
    if (type == null) {
      type = typed(() -> doSwitch(expression));
      known.put(expression, type);
    }
    return type;
  }

  /** Requires an expression to have one of some types. */
  void expect(Expression expression, String subject, Type... wanted) {
    attempt(() -> Expect.oneOf(List.of(wanted), typeOf(expression), expression, () -> subject));
  }

  void arguments(Signature signature, EObject owner, List<Argument> arguments) {
    attempt(() -> signature.bind(owner, arguments).forEach(this::typeOfArgument));
  }

  /** Runs a check that throws, and reports what it throws. */
  void attempt(Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      report.accept(e.diagnostic());
    }
  }

  /** The type of what a name may refer to. */
  Type typeOfSymbol(EObject symbol) {
    if (symbol instanceof Variable variable) {
      return variable.getType() != null
          ? typed(() -> Statements.typeOf(variable.getType()))
          : inferred(variable.getValue());
    }
    if (symbol instanceof Parameter parameter) {
      return typed(() -> Statements.typeOf(parameter));
    }
    if (symbol instanceof LoopVariable) {
      Type values = typeOf(((For) symbol.eContainer()).getValues());
      return values instanceof Type.RangeOf range
          ? range.element().widened()
          : values instanceof Type.ListOf list ? list.element().widened() : UNKNOWN;
    }
    if (symbol instanceof Element element) {
      return typeOfElement(element);
    }
    return symbol instanceof Count ? Dimension.NUMBER : Members.valueOf((Named) symbol).type();
  }

  private Type typeOfElement(Element element) {
    return switch (element.getKind()) {
      case "arm" -> Basic.ARM;
      case "cell" -> Basic.CELL;
      case "tool" -> Basic.TOOL;
      case "part" -> Basic.PART;
      case "device" -> Basic.DEVICE;
      case "sensor" -> Basic.SENSOR;
      case "input", "output" -> Signals.expression(element).map(this::inferred).orElse(Basic.BOOL);
      default -> Basic.POSE;
    };
  }

  /** Gives up on a long chain of forward references, which evaluation reports. */
  private Type inferred(Expression value) {
    chain++;
    Type type = chain > LONGEST_CHAIN ? UNKNOWN : typeOf(value).widened();
    chain--;
    return type;
  }

  private Type typeOfArgument(Binding binding) {
    return typed(
        () -> {
          if (binding.spelt().isPresent()) {
            return Basic.TEXT;
          }
          Type type = typeOf(binding.value());
          binding.require(type);
          return type;
        });
  }

  private Type typed(Supplier<Type> rule) {
    try {
      return rule.get();
    } catch (InputException e) {
      report.accept(e.diagnostic());
      return UNKNOWN;
    }
  }

  @Override
  public Type caseNumberLiteral(NumberLiteral e) {
    return Value.Quantity.number(Double.parseDouble(e.getDigits())).type();
  }

  @Override
  public Type caseTextLiteral(TextLiteral e) {
    return Basic.TEXT;
  }

  @Override
  public Type caseBoolLiteral(BoolLiteral e) {
    return Basic.BOOL;
  }

  @Override
  public Type caseParenthesized(Parenthesized e) {
    return typeOf(e.getInner());
  }

  @Override
  public Type caseListLiteral(ListLiteral e) {
    return Operators.list(e, e.getItems().stream().map(this::typeOf).toList());
  }

  @Override
  public Type caseMeasure(Measure e) {
    AngleCheck.of(e).ifPresent(report);
    return Operators.measure(e, typeOf(e.getAmount()), CompoundUnit.of(e).dimension());
  }

  @Override
  public Type caseUnary(Unary e) {
    return Operators.unary(e, typeOf(e.getOperand()));
  }

  @Override
  public Type caseBinary(Binary e) {
    return Operators.binary(e, typeOf(e.getLeft()), typeOf(e.getRight()));
  }

  @Override
  public Type caseMember(Member e) {
    return Operators.member(e, typeOf(e.getOwner()));
  }

  @Override
  public Type caseIndex(Index e) {
    return Operators.index(e, typeOf(e.getOwner()), typeOf(e.getIndex()));
  }

  @Override
  public Type caseApplication(Application e) {
    Function function = Function.of(e);
    List<Binding> arguments = function.signature().bind(e, e.getArguments());
    return function
        .typing()
        .resultOf(arguments, arguments.stream().map(this::typeOfArgument).toList());
  }

  @Override
  public Type caseName(Name e) {
    Optional<Value> constant =
        e.getTarget().eIsProxy() ? Constants.find(SourceFile.textOf(e)) : Optional.empty();
    return constant.map(Value::type).orElseGet(() -> typeOfSymbol(NameCheck.target(e)));
  }
}
