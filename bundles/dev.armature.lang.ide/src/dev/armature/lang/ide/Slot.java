package dev.armature.lang.ide;

import dev.armature.base.InputException;
import dev.armature.base.PluginException;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.eval.Function;
import dev.armature.lang.ide.text.Clause;
import dev.armature.lang.ide.text.Syntax;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Elements;
import dev.armature.lang.types.Param;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Statements;
import dev.armature.lang.types.Type;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.plugin.Option;
import dev.armature.runtime.sensing.SensorType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * An argument or an option, found from the tokens around it.
 *
 * @param owner what kind of thing has the signature
 * @param position how many arguments come before it
 * @param label its own, or empty
 * @param others the labels of the other arguments
 * @param first whether the token asked about is its first, where a label may stand
 * @param settings those of the plug-in that a device or a sensor names; the signature has them too
 */
public record Slot(
    Signature signature,
    Owner owner,
    int position,
    String label,
    Set<String> others,
    boolean first,
    List<Option> settings) {
  /** What takes arguments. */
  public enum Owner {
    DECLARATION,
    FUNCTION,
    SEQUENCE,
    /** A statement, by its {@code with}. */
    OPTIONS
  }

  /** The innermost argument that has the token at an offset, if what takes it is known. */
  public static Optional<Slot> at(
      Syntax syntax, int offset, Supplier<Map<String, Sequence>> sequences) {
    Clause clause = syntax.clauseAt(offset).orElse(null);
    if (clause == null) {
      return Optional.empty();
    }
    int index = clause.head().indexOf(syntax.codeBefore(offset + 1).orElseThrow());
    int open = opener(clause, index);
    if (open < 0) {
      return Optional.empty();
    }
    Owner owner = owner(clause, open);
    return signature(clause, open, owner, sequences)
        .map(found -> split(clause, open, index, found, owner));
  }

  /** The parameter that it is for. */
  public Optional<Param> param() {
    List<Param> params = signature.params();
    Optional<Param> listed =
        label.isEmpty()
            ? params.stream().skip(position).findFirst().filter(Param::isPositional)
            : params.stream().filter(param -> param.label().equals(label)).findFirst();
    return listed.or(
        () ->
            Optional.ofNullable(signature.rest())
                .filter(
                    rest ->
                        label.isEmpty()
                            ? rest.isPositional()
                            : rest.label().equals(Signature.ANY_LABEL)));
  }

  /** The types of value that it takes. */
  public List<Type> types() {
    return isJoints()
        ? List.of(Dimension.ANGLE, Dimension.LENGTH)
        : param().map(Param::types).orElse(List.of());
  }

  /** Whether it is in {@code joints(...)}, whose labels are the names of joints. */
  public boolean isJoints() {
    return owner == Owner.FUNCTION && signature.name().equals("joints");
  }

  /** The index of the bracket or the {@code with} that begins the arguments around a token. */
  private static int opener(Clause clause, int index) {
    int depth = 0;
    for (int i = index - 1; i >= 0; i--) {
      Lexeme token = clause.head().get(i);
      if (depth == 0
          && (token.is("with") || token.kind() == Lexeme.Kind.BLOCK_WITH || isCall(clause, i))) {
        return i;
      }
      depth = Math.max(0, depth - nesting(token));
    }
    return -1;
  }

  private static boolean isCall(Clause clause, int index) {
    return index > 0
        && clause.has(index, "(")
        && (clause.has(index - 1, "glide")
            || clause.has(index - 1, "tool")
            || Set.of(Lexeme.Kind.ID, Lexeme.Kind.LEAD, Lexeme.Kind.STRING)
                .contains(clause.head().get(index - 1).kind()));
  }

  private static int nesting(Lexeme token) {
    return token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
  }

  private static Owner owner(Clause clause, int open) {
    if (!clause.has(open, "(")) {
      return Owner.OPTIONS;
    }
    if (open == 2 && clause.has(0, "call")) {
      return Owner.SEQUENCE;
    }
    boolean declares = !clause.isCode() || clause.parent().isEmpty();
    return open == 1 || open == 2 && declares ? Owner.DECLARATION : Owner.FUNCTION;
  }

  private static Optional<Signature> signature(
      Clause clause, int open, Owner owner, Supplier<Map<String, Sequence>> sequences) {
    String callee = clause.head().get(Math.max(0, open - 1)).text();
    return switch (owner) {
      case OPTIONS ->
          Optional.of(
              clause.has(0, "wait") ? Statements.WAIT_UNTIL : Statements.options(clause.word()));
      case FUNCTION -> Optional.ofNullable(Function.ALL.get(callee)).map(Function::signature);
      case SEQUENCE -> Optional.ofNullable(sequences.get().get(callee)).flatMap(Slot::signature);
      case DECLARATION ->
          switch (clause.word()) {
            case "task" -> Optional.of(Statements.TASK);
            case "glide" -> Optional.of(Statements.TWIST);
            case "import" -> Optional.of(Elements.IMPORT);
            default -> clause.kind().map(Elements.Kind::signature);
          };
    };
  }

  private static Optional<Signature> signature(Sequence sequence) {
    try {
      return Optional.of(Statements.of(sequence));
    } catch (InputException untyped) {
      return Optional.empty();
    }
  }

  private static Slot split(Clause clause, int open, int index, Signature signature, Owner owner) {
    List<Integer> starts = new ArrayList<>(List.of(open + 1));
    for (int i = open + 1, depth = 0; i < clause.head().size() && depth >= 0; i++) {
      depth += nesting(clause.head().get(i));
      if (depth == 0 && clause.has(i, ",")) {
        starts.add(i + 1);
      }
    }
    int position = (int) starts.stream().filter(start -> start <= index).count() - 1;
    List<String> labels = new ArrayList<>();
    starts.forEach(
        start -> labels.add(clause.has(start + 1, ":") ? clause.head().get(start).text() : ""));
    String label = labels.remove(position);
    List<Option> settings = owner == Owner.DECLARATION ? settingsFor(clause) : List.of();
    Signature all = signature.plus(settings.stream().map(Option::param).toList());
    return new Slot(
        all, owner, position, label, Set.copyOf(labels), starts.get(position) == index, settings);
  }

  private static List<Option> settingsFor(Clause clause) {
    Clause root = clause.root();
    String driver = "";
    for (int i = 2; i < root.head().size(); i++) {
      if (root.head().get(i - 2).text().equals("driver") && root.has(i - 1, ":")) {
        driver = root.head().get(i).text().replace("\"", "");
      }
    }
    try {
      Optional<List<Option>> declared =
          root.has(0, "sensor")
              ? SensorType.find(driver).map(SensorType::options)
              : DriverType.find(driver).map(DriverType::options);
      return declared.orElse(List.of()).stream()
          .filter(o -> clause == root || o.perServo())
          .toList();
    } catch (PluginException reportedByTheCheck) {
      return List.of();
    }
  }
}
