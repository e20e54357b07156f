package dev.armature.lang.eval;

import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Variable;
import dev.armature.model.robot.Named;

/** Gives the values of top-level declarations, which never change. */
public interface DeclarationValues {
  /** The value of a top-level {@code let}. */
  Value valueOf(Variable variable);

  /** The model of an arm, tool, cell or device, or of something in a cell. */
  Named modelOf(Element element);

  /** The arguments of an element, evaluated. */
  EvaluatedArguments argumentsOf(Element element);
}
