package dev.armature.lang.eval;

import dev.armature.base.Spelling;
import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Expect;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Signature.Binding;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.Basic;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A built-in function. */
public record Function(Signature signature, Typing typing, Body body) {
  /** Every function, by name. */
  public static final Map<String, Function> ALL = table();

  /** Finds the type of a call's result, given the type of each argument, or throws. */
  @FunctionalInterface
  public interface Typing {
    Type resultOf(List<Binding> arguments, List<Type> types);
  }

  /** Computes a result. A quantity's dimension is then set from the typing. */
  @FunctionalInterface
  interface Body {
    Value apply(Given given, Supplier<Machine> machine);
  }

  /** The function that an expression calls. Throws if there is none. */
  public static Function of(Application call) {
    Function function = ALL.get(call.getFunction());
    if (function == null) {
      throw SourceFile.error(
          call,
          "unknown-function",
          "There is no function '"
              + call.getFunction()
              + "'. "
              + Spelling.advice(
                  call.getFunction(), ALL.keySet(), "The language manual lists them."));
    }
    return function;
  }

  static Typing gives(Type result) {
    return (arguments, types) -> result;
  }

  /** The dimension that all the arguments must share. */
  static Type shared(List<Binding> arguments, List<Type> types) {
    Type shared = types.get(0);
    for (int i = 1; i < types.size(); i++) {
      Expression before = arguments.get(i - 1).value();
      shared =
          Expect.same(
              shared,
              before,
              types.get(i),
              arguments.get(i).value(),
              "To match its other arguments, '" + arguments.get(i).signature().name() + "'");
    }
    return shared == Basic.ZERO ? Dimension.NUMBER : shared;
  }

  private static Map<String, Function> table() {
    Map<String, Function> table = new TreeMap<>();
    Stream.concat(MathFunctions.all(), ArmFunctions.all())
        .forEach(function -> table.put(function.signature().name(), function));
    return Collections.unmodifiableMap(table);
  }
}
