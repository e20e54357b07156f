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

/** Declares the built-in functions of numbers. */
final class MathFunctions {
  /** Rounding errors of this relative size do not carry a value across a whole number. */
  private static final double ROUNDING_TOLERANCE = 1e-12;

  private static final FormalParameter X = quantity("x", "The number or quantity.");
  private static final FormalParameter Y = quantity("y", "The coordinate along y.");
  private static final FormalParameter STEP =
      quantity("step", "The step, in the same dimension as x.");
  private static final FormalParameter LOW = quantity("low", "The lowest result.");
  private static final FormalParameter HIGH = quantity("high", "The highest result.");

  private MathFunctions() {}

  static Stream<BuiltInFunction> all() {
    return Stream.of(
        unary("sin", "The sine of an angle.", ANGLE, NUMBER, Math::sin),
        unary("cos", "The cosine of an angle.", ANGLE, NUMBER, Math::cos),
        unary("tan", "The tangent of an angle.", ANGLE, NUMBER, Math::tan),
        unary(
            "asin",
            "The angle that has this sine, from -90 deg to 90 deg.",
            NUMBER,
            ANGLE,
            Math::asin),
        unary(
            "acos",
            "The angle that has this cosine, from 0 deg to 180 deg.",
            NUMBER,
            ANGLE,
            Math::acos),
        unary(
            "atan",
            "The angle that has this tangent, from -90 deg to 90 deg.",
            NUMBER,
            ANGLE,
            Math::atan),
        unary("exp", "e to the power of x.", NUMBER, NUMBER, Math::exp),
        unary("log", "The natural logarithm.", NUMBER, NUMBER, Math::log),
        unary(
            "sign", "-1, 0 or 1, as x is below, at or above zero.", QUANTITY, NUMBER, Math::signum),
        of(
            Signature.of("abs", X).doc("The size of x, without its sign."),
            BuiltInFunction::commonType,
            args -> Math.abs(args.number("x"))),
        of(
            Signature.of("sqrt", X).doc("The square root. That of an area is a length."),
            MathFunctions::root,
            args -> Math.sqrt(args.number("x"))),
        of(
            Signature.of("atan2", Y, X)
                .doc("The angle from the x axis to the point (x, y), from -180 deg to 180 deg."),
            MathFunctions::angleOfCommonType,
            args -> Math.atan2(args.number("y"), args.number("x"))),
        of(
            Signature.of("mod", X, STEP)
                .doc("What is left of x after whole steps. It has the sign of the step."),
            BuiltInFunction::commonType,
            args -> args.number("x") - args.number("step") * Math.floor(steps(args))),
        of(
            Signature.of("clamp", X, LOW, HIGH)
                .doc("x, or the nearer of low and high if it is outside them."),
            BuiltInFunction::commonType,
            args -> Math.max(args.number("low"), Math.min(args.number("high"), args.number("x")))),
        variadic("min", "The least of the values.", Math::min),
        variadic("max", "The greatest of the values.", Math::max),
        variadic("hypot", "The root of the sum of the squares.", Math::hypot),
        rounding(
            "floor", "Rounds down, to a whole number or to a multiple of the step.", Math::floor),
        rounding("ceil", "Rounds up, to a whole number or to a multiple of the step.", Math::ceil),
        rounding(
            "round",
            "Rounds to the nearest whole number or multiple of the step; halves go away from zero.",
            x -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5)));
  }

  private static BuiltInFunction of(
      Signature signature, TypeRule typeRule, ToDoubleFunction<EvaluatedArguments> body) {
    return new BuiltInFunction(
        signature,
        QUANTITY,
        typeRule,
        (arguments, context) -> Quantity.number(body.applyAsDouble(arguments)));
  }

  private static FormalParameter quantity(String label, String doc) {
    return FormalParameter.of(label, QUANTITY).positional().doc(doc);
  }

  private static BuiltInFunction unary(
      String name, String doc, Type from, Type to, DoubleUnaryOperator body) {
    Signature signature =
        Signature.of(name, FormalParameter.of("x", from).positional().doc(X.doc())).doc(doc);
    return of(
        signature,
        (arguments, types) -> to,
        arguments -> body.applyAsDouble(arguments.number("x")));
  }

  private static BuiltInFunction variadic(String name, String doc, DoubleBinaryOperator step) {
    return of(
        Signature.of(name, quantity("a", "The first value."), quantity("b", "The second value."))
            .withRest(quantity("more", ""))
            .doc(doc),
        BuiltInFunction::commonType,
        arguments ->
            arguments.entries().stream()
                .mapToDouble(entry -> ((Quantity) entry.value()).amount())
                .reduce(step)
                .orElseThrow());
  }

  /** To a whole number, or to a multiple of a step. A quantity with a unit must give the step. */
  private static BuiltInFunction rounding(String name, String doc, DoubleUnaryOperator rule) {
    FormalParameter step = STEP.withOptionality(FormalParameter.Optionality.OPTIONAL_POSITIONAL);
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
          return BuiltInFunction.commonType(arguments, types);
        };
    return of(
        Signature.of(name, X, step).doc(doc),
        typeRule,
        args -> rule.applyAsDouble(steps(args)) * args.number("step", 1));
  }

  /** x ÷ step, in which 0.3 ÷ 0.1 is 3 and not slightly less. */
  private static double steps(EvaluatedArguments arguments) {
    double steps = arguments.number("x") / arguments.number("step", 1);
    return Math.abs(steps - Math.rint(steps)) <= ROUNDING_TOLERANCE * Math.abs(steps)
        ? Math.rint(steps)
        : steps;
  }

  private static Type angleOfCommonType(List<ArgumentBinding> arguments, List<Type> types) {
    BuiltInFunction.commonType(arguments, types);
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
