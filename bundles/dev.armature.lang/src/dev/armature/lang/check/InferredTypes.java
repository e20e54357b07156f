package dev.armature.lang.check;

import dev.armature.lang.ast.Expression;
import dev.armature.lang.types.Type;
import org.eclipse.emf.ecore.EObject;

/** Gives editors the types that the static check infers. What has an error has the unknown type. */
public final class InferredTypes {
  private final ExpressionCheck check = new ExpressionCheck(ignored -> {});

  public Type of(Expression expression) {
    return check.typeOf(expression);
  }

  /** The type of something that a name in an expression may refer to. */
  public Type ofSymbol(EObject symbol) {
    return check.typeOfSymbol(symbol);
  }
}
