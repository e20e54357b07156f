package dev.armature.lang.types;

import static dev.armature.lang.types.Type.Basic.JOINTS;

import dev.armature.base.Spelling;
import dev.armature.lang.ast.Parameter;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.TypeName;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type.Basic;
import dev.armature.lang.types.Type.ListOf;
import java.util.List;
import java.util.Set;

/** The arguments and options that tasks and statements take. */
public final class Statements {
  /** What a {@code move} may go to or through. */
  public static final List<Type> TARGETS = List.of(Basic.POSE, Basic.POINT, JOINTS);

  public static final Signature TASK =
      Signature.of(
          "task",
          Param.of("arm", Basic.ARM, new ListOf(Basic.ARM)).required(),
          Param.of("cell", Basic.CELL),
          Param.of("tool", Basic.TOOL, new ListOf(Basic.TOOL)),
          Param.of("at", Basic.POSE, new ListOf(Basic.POSE)));

  /** What a {@code start} takes: joints, or those of each arm. */
  public static final List<Type> STARTS = List.of(JOINTS, new ListOf(JOINTS));

  /** The velocity of a {@code glide}. */
  public static final Signature TWIST =
      Signature.of("glide")
          .plus(Elements.coordinates(1))
          .plus(List.of(Param.of("frame").words("base", "tool")));

  public static final Signature WAIT_UNTIL =
      Signature.of("wait until", Param.of("timeout", Dimension.TIME).required());

  private static final List<Param> OF_ANY_MOTION =
      List.of(Param.of("tool", Basic.TOOL), Param.of("lock", JOINTS).names());

  private static final List<Param> OF_TIMED_MOTION =
      List.of(
          Param.of("time", Dimension.TIME),
          Param.of("speed", Dimension.NUMBER, Dimension.SPEED, Dimension.ANGULAR_SPEED),
          Param.of("profile").words("cubic", "quintic", "trapezoid", "scurve", "optimal"),
          Param.of("blend", Dimension.LENGTH),
          Param.of("end_velocity", JOINTS, new ListOf(Basic.QUANTITY)),
          Param.of("end_accel", JOINTS, new ListOf(Basic.QUANTITY)),
          Param.of("match").words("pose", "approach", "position"));

  private static final List<Param> OF_JOINT_MOVE =
      List.of(
          Param.of("shoulder").words("front", "back", "any"),
          Param.of("elbow").words("up", "down", "any"),
          Param.of("wrist").words("noflip", "flip", "any"),
          Param.of("solver").names(),
          Param.of("avoid", Basic.BOOL),
          Param.of("seed", Dimension.NUMBER));

  private static final List<Param> OF_STEP =
      List.of(Param.of("lift", Dimension.LENGTH), Param.of("latch", Dimension.TIME));

  /** A step ends at rest, with all of the pose, and with the tool that the arm has. */
  private static final Set<String> NOT_OF_STEP =
      Set.of("blend", "end_velocity", "end_accel", "match", "tool");

  /** Those of a move that count where the arm goes after a goal that may change. */
  private static final Set<String> OF_PURSUIT =
      Set.of("speed", "match", "lock", "shoulder", "elbow", "wrist", "solver");

  private static final List<Param> OF_TRACK =
      List.of(Param.of("smooth", Dimension.TIME), Param.of("timeout", Dimension.TIME));

  private static final List<Param> OF_NUDGE =
      List.of(
          Param.of("within", Dimension.LENGTH),
          Param.of("turn", Dimension.ANGLE),
          Param.of("simulated", Basic.POSE, Basic.POINT));

  private Statements() {}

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
        .plus(sequence.getParameters().stream().map(Statements::param).toList());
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
          "missing-type",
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
      return new ListOf(typeOf(name.getElement()));
    }
    Type type = Type.named().get(name.getWord());
    if (type == null) {
      String all = "Use one of " + String.join(", ", Type.named().keySet()) + ".";
      throw SourceFile.error(
          name,
          "unknown-type",
          "'"
              + name.getWord()
              + "' is not a type. "
              + Spelling.advice(name.getWord(), Type.named().keySet(), all));
    }
    return type;
  }

  private static List<Param> ofPursuit() {
    return options("move").params().stream().filter(p -> OF_PURSUIT.contains(p.label())).toList();
  }

  private static Param param(Parameter parameter) {
    return Param.of(parameter.getName(), typeOf(parameter))
        .needing(
            parameter.getFallback() == null
                ? Param.Need.POSITIONAL
                : Param.Need.OPTIONAL_POSITIONAL);
  }
}
