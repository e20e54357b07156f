package dev.armature.runtime.interpret;

import dev.armature.lang.ast.For;
import dev.armature.lang.ast.Repeat;
import dev.armature.lang.ast.While;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Machine;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.Basic;
import java.util.List;

/** Decides whether a loop makes another pass, and readies it. */
@FunctionalInterface
interface Passes {
  /** Rounding errors of this size do not add a pass or take one away. */
  double SLACK = 1e-9;

  /** Whether to make that pass, counted from 0. */
  boolean begin(long pass);

  static Passes of(While loop, Evaluator evaluator) {
    return pass -> evaluator.holds(loop.getCondition());
  }

  static Passes of(Repeat loop, Evaluator evaluator, Machine machine) {
    double amount =
        evaluator.amount(
            loop.getAmount(), loop.isTimed() ? Dimension.TIME : Dimension.NUMBER, "'repeat'");
    if (amount < 0 || !loop.isTimed() && Math.abs(amount - Math.rint(amount)) > SLACK) {
      throw SourceFile.error(
          loop.getAmount(),
          "bad-value",
          "Cannot repeat "
              + (loop.isTimed()
                  ? "for " + Dimension.TIME.show(amount) + ". Give zero or more."
                  : Dimension.NUMBER.show(amount) + " times. Give a whole number, zero or more."));
    }
    double end = machine.elapsed() + amount;
    return loop.isTimed() ? pass -> machine.elapsed() < end - SLACK : pass -> pass < amount - SLACK;
  }

  static Passes of(For loop, Evaluator evaluator) {
    List<Type> wanted = List.of(new Type.RangeOf(Basic.QUANTITY), new Type.ListOf(Basic.UNKNOWN));
    Value values = evaluator.evaluate(loop.getValues(), wanted, "'for'");
    if (values instanceof Value.Items list) {
      return pass -> {
        boolean more = pass < list.values().size();
        if (more) {
          evaluator.bind(loop.getVariable(), list.values().get((int) pass));
        }
        return more;
      };
    }
    var range = (Value.Span) values;
    double step = step(loop, range, evaluator);
    return pass -> {
      evaluator.bind(
          loop.getVariable(), new Value.Quantity(range.from() + pass * step, range.dimension()));
      return pass <= (range.to() - range.from()) / step + SLACK;
    };
  }

  private static double step(For loop, Value.Span range, Evaluator evaluator) {
    boolean plain = range.dimension().equals(Dimension.NUMBER);
    if (loop.getStep() == null && plain) {
      return 1;
    }
    double step =
        loop.getStep() == null ? 0 : evaluator.amount(loop.getStep(), range.dimension(), "'by'");
    if (step == 0) {
      throw SourceFile.error(
          loop, "bad-value", "This range needs a step other than zero. Give one with 'by'.");
    }
    return step;
  }
}
