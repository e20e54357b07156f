package dev.armature.lang.types;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.SpellingSuggester;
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
 * @param doc what hovers and completion say about the function or the element, as plain text
 */
public record Signature(
    String name, List<FormalParameter> params, @Nullable FormalParameter rest, String doc) {
  public static final String ANY_LABEL = "*";

  /** An argument, and the parameter that it is for. */
  public record ArgumentBinding(Signature signature, FormalParameter param, Argument argument) {
    public Expression value() {
      return argument.getValue();
    }

    /** Its words or names, if it is not a value. Throws if a word is not one of the choices. */
    public Optional<List<String>> bareWords() {
      Optional<List<String>> bareWords = param.bareWords(value());
      boolean wrongWord =
          !param.takesNames()
              && bareWords.isPresent()
              && !param.words().containsKey(bareWords.get().get(0));
      if (wrongWord || bareWords.isEmpty() && param.types().isEmpty()) {
        List<String> choices = new ArrayList<>(param.words().keySet());
        param.types().forEach(type -> choices.add(type.describe()));
        throw SourceFile.error(
            value(),
            DiagnosticCode.UNKNOWN_CHOICE,
            subject()
                + " cannot be "
                + TypeAssertions.quote(value())
                + ". "
                + SpellingSuggester.suggestion(
                    SourceFile.textOf(value()), choices, "Give a name."));
      }
      return bareWords;
    }

    /** The type that the parameter takes this value as. Throws if it takes it as none. */
    public Type require(Type actual) {
      return TypeAssertions.requireOneOf(param.types(), actual, value(), this::subject);
    }

    /** How a message begins that is about this argument. */
    public String subject() {
      return argument.getLabel() != null
          ? "'" + argument.getLabel() + "'"
          : "'" + signature.name + "'";
    }
  }

  public static Signature of(String name, FormalParameter... params) {
    return new Signature(name, List.of(params), null, "");
  }

  public Signature doc(String text) {
    return new Signature(name, params, rest, text);
  }

  /** With more parameters after these. */
  public Signature plus(List<FormalParameter> more) {
    return new Signature(name, Stream.concat(params.stream(), more.stream()).toList(), rest, doc);
  }

  public Signature withRest(FormalParameter variadic) {
    return new Signature(name, params, variadic, doc);
  }

  /**
   * Matches arguments to parameters.
   *
   * @throws InputException if a label is unknown, doubled or missing
   */
  public List<ArgumentBinding> bind(EObject owner, List<Argument> arguments) {
    List<ArgumentBinding> bindings = new ArrayList<>(arguments.size());
    Set<String> seen = new HashSet<>();
    for (Argument argument : arguments) {
      FormalParameter param =
          argument.getLabel() == null ? byPosition(argument, bindings.size()) : byLabel(argument);
      String label = param == rest ? argument.getLabel() : param.label();
      if (label != null && !seen.add(label)) {
        throw SourceFile.error(
            argument,
            DiagnosticCode.DUPLICATE_LABEL,
            "'" + label + "' is given twice. Remove one.");
      }
      bindings.add(new ArgumentBinding(this, param, argument));
    }
    for (FormalParameter param : params) {
      if (param.isRequired() && !seen.contains(param.label())) {
        String what = DisplayFormat.orList(param.types().stream().map(Type::describe).toList());
        throw SourceFile.error(
            owner,
            DiagnosticCode.MISSING_ARGUMENT,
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

  private FormalParameter byPosition(Argument argument, int position) {
    if (position < params.size() && params.get(position).isPositional()) {
      return params.get(position);
    }
    if (rest != null && rest.isPositional()) {
      return rest;
    }
    List<String> labels =
        params.stream().filter(p -> !p.isPositional()).map(p -> p.label() + ":").toList();
    throw labels.isEmpty()
        ? SourceFile.error(
            argument,
            DiagnosticCode.EXTRA_ARGUMENT,
            "'"
                + name
                + "' takes "
                + DisplayFormat.pluralize(params.size(), "argument")
                + ". Remove this one.")
        : SourceFile.error(
            argument,
            DiagnosticCode.MISSING_LABEL,
            "This argument of '"
                + name
                + "' needs a label. Put "
                + DisplayFormat.orList(labels)
                + " before it.");
  }

  private FormalParameter byLabel(Argument argument) {
    for (FormalParameter param : params) {
      if (param.label().equals(argument.getLabel())) {
        return param;
      }
    }
    if (rest != null && rest.label().equals(ANY_LABEL)) {
      return rest;
    }
    List<String> labels = params.stream().map(FormalParameter::label).toList();
    throw SourceFile.error(
        argument,
        DiagnosticCode.UNKNOWN_LABEL,
        "'"
            + name
            + "' has no '"
            + argument.getLabel()
            + "'. "
            + SpellingSuggester.suggestion(argument.getLabel(), labels, "Remove it."));
  }
}
