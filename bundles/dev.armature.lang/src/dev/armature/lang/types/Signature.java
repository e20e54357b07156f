package dev.armature.lang.types;

import dev.armature.base.InputException;
import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.source.SourceFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * The arguments that a function, an element, a statement or a sequence takes.
 *
 * @param rest takes any further arguments: unlabelled ones if it is positional, and those with
 *     other labels if its own label is {@link #ANY_LABEL}
 */
public record Signature(String name, List<Param> params, @Nullable Param rest) {
  public static final String ANY_LABEL = "*";

  /** An argument, and the parameter that it is for. */
  public record Binding(Signature signature, Param param, Argument argument) {
    public Expression value() {
      return argument.getValue();
    }

    /** Its words or names, if it is not a value. Throws if a word is not one of the choices. */
    public Optional<List<String>> spelt() {
      Optional<List<String>> spelt = param.spelt(value());
      boolean wrongWord =
          !param.takesNames() && spelt.isPresent() && !param.words().contains(spelt.get().get(0));
      if (wrongWord || spelt.isEmpty() && param.types().isEmpty()) {
        List<String> choices = new ArrayList<>(param.words());
        param.types().forEach(type -> choices.add(type.describe()));
        throw SourceFile.error(
            value(),
            "unknown-choice",
            subject()
                + " cannot be "
                + Expect.quote(value())
                + ". "
                + Spelling.advice(SourceFile.textOf(value()), choices, "Give a name."));
      }
      return spelt;
    }

    /** The type that the parameter takes this value as. Throws if it takes it as none. */
    public Type require(Type actual) {
      return Expect.oneOf(param.types(), actual, value(), this::subject);
    }

    /** How a message begins that is about this argument. */
    public String subject() {
      return argument.getLabel() != null
          ? "'" + argument.getLabel() + "'"
          : "'" + signature.name + "'";
    }
  }

  public static Signature of(String name, Param... params) {
    return new Signature(name, List.of(params), null);
  }

  /** With more parameters after these. */
  public Signature plus(List<Param> more) {
    return new Signature(name, Stream.concat(params.stream(), more.stream()).toList(), rest);
  }

  public Signature withRest(Param further) {
    return new Signature(name, params, further);
  }

  /**
   * Matches arguments to parameters.
   *
   * @throws InputException if a label is unknown, doubled or missing
   */
  public List<Binding> bind(EObject owner, List<Argument> arguments) {
    List<Binding> bindings = new ArrayList<>(arguments.size());
    Set<String> seen = new HashSet<>();
    for (Argument argument : arguments) {
      Param param =
          argument.getLabel() == null ? byPosition(argument, bindings.size()) : byLabel(argument);
      String label = param == rest ? argument.getLabel() : param.label();
      if (label != null && !seen.add(label)) {
        throw SourceFile.error(
            argument, "duplicate-label", "'" + label + "' is given twice. Remove one.");
      }
      bindings.add(new Binding(this, param, argument));
    }
    for (Param param : params) {
      if (param.isRequired() && !seen.contains(param.label())) {
        String what = Show.either(param.types().stream().map(Type::describe).toList());
        throw SourceFile.error(
            owner,
            "missing-argument",
            "'"
                + name
                + "' needs '"
                + param.label()
                + "'"
                + (what.isEmpty() ? "" : ", which is " + what)
                + ". Add "
                + (param.isPositional() ? "it." : param.label() + ": and its value."));
      }
    }
    return bindings;
  }

  private Param byPosition(Argument argument, int position) {
    if (position < params.size() && params.get(position).isPositional()) {
      return params.get(position);
    }
    Param further = rest;
    if (further != null && further.isPositional()) {
      return further;
    }
    List<String> labels =
        params.stream().filter(p -> !p.isPositional()).map(p -> p.label() + ":").toList();
    throw labels.isEmpty()
        ? SourceFile.error(
            argument,
            "extra-argument",
            "'" + name + "' takes " + Show.count(params.size(), "argument") + ". Remove this one.")
        : SourceFile.error(
            argument,
            "missing-label",
            "This argument of '"
                + name
                + "' needs a label. Put "
                + Show.either(labels)
                + " before it.");
  }

  private Param byLabel(Argument argument) {
    for (Param param : params) {
      if (param.label().equals(argument.getLabel())) {
        return param;
      }
    }
    Param further = rest;
    if (further != null && further.label().equals(ANY_LABEL)) {
      return further;
    }
    List<String> labels = params.stream().map(Param::label).toList();
    throw SourceFile.error(
        argument,
        "unknown-label",
        "'"
            + name
            + "' has no '"
            + argument.getLabel()
            + "'. "
            + Spelling.advice(argument.getLabel(), labels, "Remove it."));
  }
}
