package dev.armature.interpreter;

import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Name;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.TypeAssertions;
import dev.armature.planner.GoalLabel;

/** Names a goal in the planner's messages as the program wrote it. */
record SourceLabel(String verb, Value value, Expression source) implements GoalLabel {
  @Override
  public String name() {
    return TypeAssertions.quote(source);
  }

  @Override
  public String refusal() {
    return "Cannot "
        + verb
        + " to "
        + (source instanceof Name ? name() + " at " : "")
        + value.brief();
  }
}
