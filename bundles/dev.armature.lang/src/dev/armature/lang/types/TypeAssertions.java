package dev.armature.lang.types;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.lang.ast.Binary;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.ast.Measure;
import dev.armature.lang.ast.NumberLiteral;
import dev.armature.lang.ast.Unary;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type.ListType;
import dev.armature.lang.types.Type.RangeType;
import java.util.List;
import java.util.function.Supplier;

/** Requires a type, and says how a value misses it: no unit, the wrong unit, or another thing. */
public final class TypeAssertions {
  private static final int MAX_QUOTE_LENGTH = 40;

  private TypeAssertions() {}

  /**
   * The first wanted type that accepts the actual one.
   *
   * @param subject what needs it, as the start of a sentence
   * @throws InputException if there is none
   */
  public static Type requireOneOf(
      List<Type> wanted, Type actual, Expression at, Supplier<String> subject) {
    for (Type type : wanted) {
      if (type.accepts(actual)) {
        return type;
      }
    }
    throw mismatch(wanted, actual, at, subject.get());
  }

  /** Requires one type. */
  public static void type(Type wanted, Type actual, Expression at, String subject) {
    if (!wanted.accepts(actual)) {
      throw mismatch(List.of(wanted), actual, at, subject);
    }
  }

  /** The type that two operands share. A plain number beside a quantity is the one at fault. */
  public static Type requireSame(
      Type first, Expression firstAt, Type second, Expression secondAt, String subject) {
    return first
        .common(second)
        .orElseThrow(
            () ->
                first.equals(Dimension.NUMBER) && second.isQuantity()
                    ? mismatch(List.of(second), first, firstAt, subject)
                    : mismatch(List.of(first.widened()), second, secondAt, subject));
  }

  /** The error for a value of the wrong type. */
  public static InputException mismatch(
      List<Type> wanted, Type actual, Expression at, String subject) {
    List<Dimension> units =
        wanted.stream()
            .filter(type -> type.getClass() == actual.widened().getClass())
            .map(Type::innermost)
            .filter(Dimension.class::isInstance)
            .map(Dimension.class::cast)
            .toList();
    String needs =
        subject
            + " needs "
            + DisplayFormat.orList(wanted.stream().map(Type::describe).distinct().toList())
            + ", but "
            + quote(at)
            + " is "
            + actual.describe()
            + ". ";
    if (units.isEmpty() || !actual.innermost().isQuantity()) {
      return SourceFile.error(at, DiagnosticCode.WRONG_TYPE, needs + remedy(wanted.get(0)));
    }
    String choices =
        DisplayFormat.orList(
            units.stream().map(Dimension::unit).filter(u -> !u.isEmpty()).toList());
    if (actual.innermost().equals(Dimension.NUMBER)) {
      return SourceFile.error(
          at, DiagnosticCode.MISSING_UNIT, needs + addUnit(at, units.get(0).unit(), choices));
    }
    String remedy = choices.isEmpty() ? "Remove the unit." : "Use a unit such as " + choices + ".";
    if (at instanceof Binary b
        && b.getOperator().equals("/")
        && b.getRight() instanceof Measure m) {
      remedy =
          "A unit belongs to the number before it; for the whole, write ("
              + SourceFile.textOf(b.getLeft())
              + " / "
              + SourceFile.textOf(m.getAmount())
              + ") "
              + m.getUnit()
              + ".";
    }
    return SourceFile.error(at, DiagnosticCode.WRONG_UNIT, needs + remedy);
  }

  /** An expression as it was written, cut short if it is long. */
  public static String quote(Expression at) {
    String text = SourceFile.textOf(at);
    return "'"
        + (text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text)
        + "'";
  }

  private static String addUnit(Expression at, String unit, String choices) {
    Expression bare = at instanceof Unary signed ? signed.getOperand() : at;
    boolean literal = bare instanceof NumberLiteral || bare instanceof ListLiteral;
    return literal && unit.equals(choices)
        ? "Add a unit, as in " + SourceFile.textOf(at) + " " + unit + "."
        : "Give it a unit such as " + choices + ".";
  }

  private static String remedy(Type wanted) {
    String example = example(wanted);
    return example.isEmpty() ? "Give it one." : "Write it like " + example + ".";
  }

  private static String example(Type type) {
    if (type instanceof Dimension dimension) {
      return ("2 " + dimension.unit()).strip();
    }
    if (type instanceof RangeType range) {
      String unit = range.element() instanceof Dimension d ? " " + d.unit() : "";
      return ("1" + unit).strip() + " .. " + ("3" + unit).strip();
    }
    if (type instanceof ListType) {
      return "[a, b, c]";
    }
    return switch ((Type.BasicType) type) {
      case POSE -> "pose(x: 200 mm, z: 100 mm)";
      case POINT -> "point(x: 200 mm, z: 100 mm)";
      case JOINTS -> "joints(0 deg, 30 deg, 0 deg)";
      case BOOL -> "a < b";
      case TEXT -> "\"this\", in quotes";
      default -> "";
    };
  }
}
