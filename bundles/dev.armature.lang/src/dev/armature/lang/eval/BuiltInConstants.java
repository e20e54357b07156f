package dev.armature.lang.eval;

import java.util.Map;

/** The built-in constants. A program may hide one with a declaration of its own. */
public final class BuiltInConstants {
  public static final Map<String, Value> ALL =
      Map.of("pi", Value.Quantity.number(Math.PI), "π", Value.Quantity.number(Math.PI));

  private BuiltInConstants() {}
}
