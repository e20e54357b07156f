package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.lang.ast.For;
import dev.armature.lang.ast.Repeat;
import dev.armature.lang.ast.While;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.TaskContext;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.BasicType;
import java.util.List;

/** Decides whether a loop makes another pass, and readies it. */
@FunctionalInterface
interface LoopIterator {
  /** Rounding errors of this size do not add a pass or take one away. */
  double SLACK = 1e-9;

  /** Whether to make that pass, counted from 0. */
  boolean begin(long pass);

  static LoopIterator of(While loop, ExpressionEvaluator evaluator) {
    return pass -> evaluator.isTrue(loop.getCondition());
  }

  static LoopIterator of(Repeat loop, ExpressionEvaluator evaluator, TaskContext context) {
    double amount =
        evaluator.amount(
            loop.getAmount(), loop.isTimed() ? Dimension.TIME : Dimension.NUMBER, "'repeat'");
    if (amount < 0 || !loop.isTimed() && Math.abs(amount - Math.rint(amount)) > SLACK) {
      throw SourceFile.error(
          loop.getAmount(),
          DiagnosticCode.BAD_VALUE,
          "Cannot repeat "
              + (loop.isTimed()
                  ? "for " + Dimension.TIME.show(amount) + ". Give zero or more."
                  : Dimension.NUMBER.show(amount) + " times. Give a whole number, zero or more."));
    }
    double end = context.elapsed() + amount;
    return loop.isTimed() ? pass -> context.elapsed() < end - SLACK : pass -> pass < amount - SLACK;
  }

  static LoopIterator of(For loop, ExpressionEvaluator evaluator) {
    List<Type> wanted =
        List.of(new Type.RangeType(BasicType.QUANTITY), new Type.ListType(BasicType.UNKNOWN));
    Value values = evaluator.evaluate(loop.getValues(), wanted, "'for'");
    if (values instanceof Value.ListValue list) {
      return pass -> {
        boolean more = pass < list.values().size();
        if (more) {
          evaluator.bind(loop.getVariable(), list.values().get((int) pass));
        }
        return more;
      };
    }
    var range = (Value.RangeValue) values;
    double step = step(loop, range, evaluator);
    return pass -> {
      evaluator.bind(
          loop.getVariable(), new Value.Quantity(range.from() + pass * step, range.dimension()));
      return pass <= (range.to() - range.from()) / step + SLACK;
    };
  }

  private static double step(For loop, Value.RangeValue range, ExpressionEvaluator evaluator) {
    boolean plain = range.dimension().equals(Dimension.NUMBER);
    if (loop.getStep() == null && plain) {
      return 1;
    }
    double step =
        loop.getStep() == null ? 0 : evaluator.amount(loop.getStep(), range.dimension(), "'by'");
    if (step == 0) {
      throw SourceFile.error(
          loop,
          DiagnosticCode.BAD_VALUE,
          "This range needs a step other than zero. Give one with 'by'.");
    }
    return step;
  }
}
