package dev.armature.lang.eval;

import dev.armature.base.DiagnosticCode;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ast.Binary;
import dev.armature.lang.eval.Value.BooleanValue;
import dev.armature.lang.eval.Value.PointValue;
import dev.armature.lang.eval.Value.PoseValue;
import dev.armature.lang.eval.Value.Quantity;
import dev.armature.lang.eval.Value.RangeValue;
import dev.armature.lang.eval.Value.TextValue;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.OperatorTypes;
import dev.armature.lang.types.Type;

/** Applies binary operators to values. */
final class BinaryOperations {
  /** Quantities this close, relative to their size, are equal: 0.1 m + 0.2 m == 300 mm. */
  private static final double RELATIVE_TOLERANCE = 1e-12;

  private static final int MAX_TEXT_LENGTH = 100_000;

  private BinaryOperations() {}

  static Value apply(Binary e, Value left, Value right) {
    Type result = OperatorTypes.binary(e, left.type(), right.type());
    String operator = e.getOperator();
    if (left instanceof Quantity a && right instanceof Quantity b) {
      return quantities(operator, a.amount(), b.amount()).as(result);
    }
    return switch (operator) {
      case "and", "or" -> right; // the left side did not settle it
      case "==" -> new BooleanValue(left.equals(right));
      case "!=" -> new BooleanValue(!left.equals(right));
      default ->
          left instanceof TextValue text
              ? concatenated(e, text.text() + right.show())
              : geometry(operator, left, right);
    };
  }

  private static Value quantities(String operator, double a, double b) {
    boolean equal = Math.abs(a - b) <= RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b));
    return switch (operator) {
      case "==" -> new BooleanValue(equal);
      case "!=" -> new BooleanValue(!equal);
      case "<" -> new BooleanValue(a < b && !equal);
      case "<=" -> new BooleanValue(a < b || equal);
      case ">" -> new BooleanValue(a > b && !equal);
      case ">=" -> new BooleanValue(a > b || equal);
      case ".." -> new RangeValue(a, b, Dimension.NUMBER);
      case "+" -> Quantity.number(a + b);
      case "-" -> Quantity.number(a - b);
      case "*" -> Quantity.number(a * b);
      case "/" -> Quantity.number(a / b);
      default -> Quantity.number(Math.pow(a, b));
    };
  }

  private static Value geometry(String operator, Value left, Value right) {
    if (left instanceof PoseValue frame) {
      return right instanceof PoseValue inner
          ? new PoseValue(frame.pose().compose(inner.pose()))
          : new PointValue(frame.pose().apply(point(right)));
    }
    if (left instanceof Quantity factor) {
      return new PointValue(point(right).times(factor.amount()));
    }
    return new PointValue(
        switch (operator) {
          case "+" -> point(left).plus(point(right));
          case "-" -> point(left).minus(point(right));
          case "*" -> point(left).times(((Quantity) right).amount());
          default -> point(left).times(1 / ((Quantity) right).amount());
        });
  }

  private static Vector3 point(Value value) {
    return ((PointValue) value).point();
  }

  private static Value concatenated(Binary e, String text) {
    if (text.length() > MAX_TEXT_LENGTH) {
      throw SourceFile.error(
          e,
          DiagnosticCode.BAD_VALUE,
          "This text would pass " + MAX_TEXT_LENGTH + " characters. Print it in parts.");
    }
    return new TextValue(text);
  }
}
