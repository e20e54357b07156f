package dev.armature.lang.types;

import static dev.armature.lang.types.Type.BasicType.JOINTS;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.SpellingSuggester;
import dev.armature.lang.ast.Parameter;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.TypeName;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type.BasicType;
import dev.armature.lang.types.Type.ListType;
import java.util.List;
import java.util.Set;

/** The arguments and options that tasks and statements take. */
public final class StatementSignatures {
  /** What a {@code move} may go to or through. */
  public static final List<Type> TARGETS = List.of(BasicType.POSE, BasicType.POINT, JOINTS);

  public static final Signature TASK =
      Signature.of(
          "task",
          FormalParameter.of("arm", BasicType.ARM, new ListType(BasicType.ARM)).required(),
          FormalParameter.of("cell", BasicType.CELL),
          FormalParameter.of("tool", BasicType.TOOL, new ListType(BasicType.TOOL)),
          FormalParameter.of("at", BasicType.POSE, new ListType(BasicType.POSE)));

  /** What a {@code start} takes: joints, or those of each arm. */
  public static final List<Type> STARTS = List.of(JOINTS, new ListType(JOINTS));

  /** The velocity of a {@code glide}. */
  public static final Signature TWIST =
      Signature.of("glide")
          .plus(ElementKinds.coordinates(1))
          .plus(List.of(FormalParameter.of("frame").words("base", "tool")));

  public static final Signature WAIT_UNTIL =
      Signature.of("wait until", FormalParameter.of("timeout", Dimension.TIME).required());

  private static final List<FormalParameter> OF_ANY_MOTION =
      List.of(
          FormalParameter.of("tool", BasicType.TOOL), FormalParameter.of("lock", JOINTS).names());

  private static final List<FormalParameter> OF_TIMED_MOTION =
      List.of(
          FormalParameter.of("time", Dimension.TIME),
          FormalParameter.of("speed", Dimension.NUMBER, Dimension.SPEED, Dimension.ANGULAR_SPEED),
          FormalParameter.of("profile").words("cubic", "quintic", "trapezoid", "scurve", "optimal"),
          FormalParameter.of("blend", Dimension.LENGTH),
          FormalParameter.of("end_velocity", JOINTS, new ListType(BasicType.QUANTITY)),
          FormalParameter.of("end_accel", JOINTS, new ListType(BasicType.QUANTITY)),
          FormalParameter.of("match").words("pose", "approach", "position"));

  private static final List<FormalParameter> OF_JOINT_MOVE =
      List.of(
          FormalParameter.of("shoulder").words("front", "back", "any"),
          FormalParameter.of("elbow").words("up", "down", "any"),
          FormalParameter.of("wrist").words("noflip", "flip", "any"),
          FormalParameter.of("solver").names(),
          FormalParameter.of("avoid", BasicType.BOOL),
          FormalParameter.of("seed", Dimension.NUMBER));

  private static final List<FormalParameter> OF_STEP =
      List.of(
          FormalParameter.of("lift", Dimension.LENGTH),
          FormalParameter.of("latch", Dimension.TIME));

  /** A step ends at rest, with all of the pose, and with the tool that the arm has. */
  private static final Set<String> NOT_OF_STEP =
      Set.of("blend", "end_velocity", "end_accel", "match", "tool");

  /** Those of a move that count where the arm goes after a goal that may change. */
  private static final Set<String> OF_PURSUIT =
      Set.of("speed", "match", "lock", "shoulder", "elbow", "wrist", "solver");

  private static final List<FormalParameter> OF_TRACK =
      List.of(
          FormalParameter.of("smooth", Dimension.TIME),
          FormalParameter.of("timeout", Dimension.TIME));

  private static final List<FormalParameter> OF_NUDGE =
      List.of(
          FormalParameter.of("within", Dimension.LENGTH),
          FormalParameter.of("turn", Dimension.ANGLE),
          FormalParameter.of("simulated", BasicType.POSE, BasicType.POINT));

  private StatementSignatures() {}

  /** The options of a statement that moves, or of a {@code with} block. */
  public static Signature options(String verb) {
    Signature any = Signature.of(verb);
    return switch (verb) {
      case "glide" -> any.plus(OF_ANY_MOTION);
      case "track" -> any.plus(ofPursuit()).plus(OF_TRACK);
      case "nudge" -> any.plus(ofPursuit()).plus(OF_NUDGE);
      case "line", "arc" -> any.plus(OF_TIMED_MOTION).plus(OF_ANY_MOTION);
      case "move" -> any.plus(OF_TIMED_MOTION).plus(OF_ANY_MOTION).plus(OF_JOINT_MOVE);
      case "step" ->
          any.plus(
              options("with").params().stream()
                  .filter(param -> !NOT_OF_STEP.contains(param.label()))
                  .toList());
      default -> any.plus(options("move").params()).plus(OF_STEP);
    };
  }

  /** What a call of a sequence takes: each parameter by position or by name. */
  public static Signature of(Sequence sequence) {
    return Signature.of(sequence.getName())
        .plus(sequence.getParameters().stream().map(StatementSignatures::param).toList());
  }

  /**
   * A parameter's declared type.
   *
   * @throws dev.armature.base.InputException if it has none, or an unknown one
   */
  public static Type typeOf(Parameter parameter) {
    if (parameter.getType() == null) {
      throw SourceFile.error(
          parameter,
          DiagnosticCode.MISSING_TYPE,
          "The parameter '"
              + parameter.getName()
              + "' needs a type. Add one, as in "
              + parameter.getName()
              + ": Pose.");
    }
    return typeOf(parameter.getType());
  }

  /** The type that a name stands for. Throws if there is none. */
  public static Type typeOf(TypeName name) {
    if (name.getElement() != null) {
      return new ListType(typeOf(name.getElement()));
    }
    Type type = Type.named().get(name.getWord());
    if (type == null) {
      String all = "Use one of " + String.join(", ", Type.named().keySet()) + ".";
      throw SourceFile.error(
          name,
          DiagnosticCode.UNKNOWN_TYPE,
          "'"
              + name.getWord()
              + "' is not a type. "
              + SpellingSuggester.advice(name.getWord(), Type.named().keySet(), all));
    }
    return type;
  }

  private static List<FormalParameter> ofPursuit() {
    return options("move").params().stream().filter(p -> OF_PURSUIT.contains(p.label())).toList();
  }

  private static FormalParameter param(Parameter parameter) {
    return FormalParameter.of(parameter.getName(), typeOf(parameter))
        .needing(
            parameter.getFallback() == null
                ? FormalParameter.Optionality.POSITIONAL
                : FormalParameter.Optionality.OPTIONAL_POSITIONAL);
  }
}
