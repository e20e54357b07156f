package dev.armature.lang.source;

import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Expression;
import java.util.List;
import java.util.Optional;

/** Finds arguments by label in the syntax tree, which may have errors. */
public final class ArgumentLookup {
  private ArgumentLookup() {}

  /** The argument that has a label. */
  public static Optional<Argument> labelled(List<Argument> arguments, String label) {
    return arguments.stream().filter(argument -> label.equals(argument.getLabel())).findFirst();
  }

  /** The value of the argument that has a label. */
  public static Optional<Expression> value(List<Argument> arguments, String label) {
    return labelled(arguments, label).map(Argument::getValue);
  }
}
