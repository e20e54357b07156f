package dev.armature.lang.eval;

import static dev.armature.lang.types.Dimension.ANGLE;
import static dev.armature.lang.types.Dimension.NUMBER;
import static dev.armature.lang.types.Type.BasicType.QUANTITY;

import dev.armature.base.DiagnosticCode;
import dev.armature.lang.eval.BuiltInFunction.TypeRule;
import dev.armature.lang.eval.Value.Quantity;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.FormalParameter;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Signature.ArgumentBinding;
import dev.armature.lang.types.Type;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The functions of numbers. */
final class MathFunctions {
  /** Rounding errors of this relative size do not carry a value across a whole number. */
  private static final double SLACK = 1e-12;

  private MathFunctions() {}

  static Stream<BuiltInFunction> all() {
    return Stream.of(
        unary("sin", ANGLE, NUMBER, Math::sin),
        unary("cos", ANGLE, NUMBER, Math::cos),
        unary("tan", ANGLE, NUMBER, Math::tan),
        unary("asin", NUMBER, ANGLE, Math::asin),
        unary("acos", NUMBER, ANGLE, Math::acos),
        unary("atan", NUMBER, ANGLE, Math::atan),
        unary("exp", NUMBER, NUMBER, Math::exp),
        unary("log", NUMBER, NUMBER, Math::log),
        unary("sign", QUANTITY, NUMBER, Math::signum),
        of(quantities("abs", "x"), BuiltInFunction::shared, g -> Math.abs(g.number("x"))),
        of(quantities("sqrt", "x"), MathFunctions::root, g -> Math.sqrt(g.number("x"))),
        of(
            quantities("atan2", "y", "x"),
            MathFunctions::angleOfShared,
            g -> Math.atan2(g.number("y"), g.number("x"))),
        of(
            quantities("mod", "x", "step"),
            BuiltInFunction::shared,
            g -> g.number("x") - g.number("step") * Math.floor(steps(g))),
        of(
            quantities("clamp", "x", "low", "high"),
            BuiltInFunction::shared,
            g -> Math.max(g.number("low"), Math.min(g.number("high"), g.number("x")))),
        folding("min", Math::min),
        folding("max", Math::max),
        folding("hypot", Math::hypot),
        rounding("floor", Math::floor),
        rounding("ceil", Math::ceil),
        rounding("round", x -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5)));
  }

  private static BuiltInFunction of(
      Signature signature, TypeRule typeRule, ToDoubleFunction<EvaluatedArguments> body) {
    return new BuiltInFunction(
        signature,
        typeRule,
        (arguments, context) -> Quantity.number(body.applyAsDouble(arguments)));
  }

  private static Signature quantities(String name, String... labels) {
    return Signature.of(name)
        .plus(Stream.of(labels).map(l -> FormalParameter.of(l, QUANTITY).positional()).toList());
  }

  private static BuiltInFunction unary(String name, Type from, Type to, DoubleUnaryOperator body) {
    Signature signature = Signature.of(name, FormalParameter.of("x", from).positional());
    return of(
        signature,
        BuiltInFunction.gives(to),
        arguments -> body.applyAsDouble(arguments.number("x")));
  }

  private static BuiltInFunction folding(String name, DoubleBinaryOperator step) {
    return of(
        quantities(name, "a", "b").withRest(FormalParameter.of("more", QUANTITY).positional()),
        BuiltInFunction::shared,
        arguments ->
            arguments.entries().stream()
                .mapToDouble(entry -> ((Quantity) entry.value()).amount())
                .reduce(step)
                .orElseThrow());
  }

  /** To a whole number, or to a multiple of a step. A quantity with a unit must give the step. */
  private static BuiltInFunction rounding(String name, DoubleUnaryOperator rule) {
    FormalParameter step =
        FormalParameter.of("step", QUANTITY)
            .needing(FormalParameter.Optionality.OPTIONAL_POSITIONAL);
    TypeRule typeRule =
        (arguments, types) -> {
          if (types.size() == 1 && types.get(0) instanceof Dimension d && !d.equals(NUMBER)) {
            throw SourceFile.error(
                arguments.get(0).value(),
                DiagnosticCode.MISSING_ARGUMENT,
                "To round "
                    + d.describe()
                    + ", give the step: "
                    + name
                    + "(x, 1 "
                    + d.unit()
                    + ").");
          }
          return BuiltInFunction.shared(arguments, types);
        };
    return of(
        quantities(name, "x").plus(List.of(step)),
        typeRule,
        given -> rule.applyAsDouble(steps(given)) * given.number("step", 1));
  }

  /** x ÷ step, in which 0.3 ÷ 0.1 is 3 and not a hair less. */
  private static double steps(EvaluatedArguments arguments) {
    double steps = arguments.number("x") / arguments.number("step", 1);
    return Math.abs(steps - Math.rint(steps)) <= SLACK * Math.abs(steps) ? Math.rint(steps) : steps;
  }

  private static Type angleOfShared(List<ArgumentBinding> arguments, List<Type> types) {
    BuiltInFunction.shared(arguments, types);
    return ANGLE;
  }

  private static Type root(List<ArgumentBinding> arguments, List<Type> types) {
    if (!(types.get(0).widened() instanceof Dimension square)) {
      return types.get(0);
    }
    if (!square.halved().power(2).equals(square)) {
      throw SourceFile.error(
          arguments.get(0).value(),
          DiagnosticCode.WRONG_UNIT,
          "The root of "
              + square.describe()
              + " has no unit. Take the root of a square, such as x^2.");
    }
    return square.halved();
  }
}
