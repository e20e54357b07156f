package dev.armature.lang.eval;

import static dev.armature.lang.eval.BuiltInFunction.gives;
import static dev.armature.lang.types.Dimension.ANGLE;
import static dev.armature.lang.types.Dimension.LENGTH;
import static dev.armature.lang.types.Dimension.NUMBER;
import static dev.armature.lang.types.Type.BasicType.JOINTS;
import static dev.armature.lang.types.Type.BasicType.POINT;
import static dev.armature.lang.types.Type.BasicType.POSE;

import dev.armature.base.DiagnosticCode;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.eval.Value.JointsValue;
import dev.armature.lang.eval.Value.ListValue;
import dev.armature.lang.eval.Value.PointValue;
import dev.armature.lang.eval.Value.PoseValue;
import dev.armature.lang.eval.Value.Quantity;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.ElementKinds;
import dev.armature.lang.types.FormalParameter;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Signature.ArgumentBinding;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.BasicType;
import dev.armature.lang.types.TypeAssertions;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The functions of poses, joints and the running task. */
final class ArmFunctions {
  private static final double FARTHEST_BETWEEN = 1e6;

  private static final FormalParameter FIRST = FormalParameter.of("a", POSE, POINT).positional();
  private static final FormalParameter SECOND = FormalParameter.of("b", POSE, POINT).positional();

  private ArmFunctions() {}

  static Stream<BuiltInFunction> all() {
    FormalParameter anyJoint =
        FormalParameter.of(Signature.ANY_LABEL, BasicType.UNKNOWN).positional();
    FormalParameter frame = FormalParameter.of("frame", POSE).words("base", "tool");
    FormalParameter listed =
        FormalParameter.of("of", new Type.ListType(BasicType.UNKNOWN), JOINTS).positional();
    return Stream.of(
        new BuiltInFunction(
            Signature.of("pose").plus(ElementKinds.COORDINATES),
            gives(POSE),
            (g, context) -> new PoseValue(g.coordinates())),
        new BuiltInFunction(
            Signature.of("point").plus(ElementKinds.COORDINATES.subList(0, 3)),
            gives(POINT),
            (g, context) -> new PointValue(g.coordinates().position())),
        new BuiltInFunction(
            Signature.of("joints").withRest(anyJoint),
            ArmFunctions::jointsType,
            (g, context) -> joints(g)),
        new BuiltInFunction(
            Signature.of("offset", FIRST).plus(ElementKinds.COORDINATES).plus(List.of(frame)),
            (arguments, types) -> typeOf("a", arguments, types),
            (g, context) -> offset(g)),
        new BuiltInFunction(
            Signature.of("inverse", FormalParameter.of("a", POSE).positional()),
            gives(POSE),
            (g, context) -> new PoseValue(g.pose("a").inverse())),
        new BuiltInFunction(
            Signature.of(
                "between", FIRST, SECOND, FormalParameter.of("fraction", NUMBER).positional()),
            (arguments, types) -> typeOf("a", arguments, types),
            (g, context) -> between(g)),
        new BuiltInFunction(
            Signature.of("distance", FIRST, SECOND),
            gives(LENGTH),
            (g, context) ->
                Quantity.number(g.pose("a").position().distanceTo(g.pose("b").position()))),
        new BuiltInFunction(
            Signature.of(
                "angle",
                FormalParameter.of("a", POSE).positional(),
                FormalParameter.of("b", POSE).positional()),
            gives(ANGLE),
            (g, context) ->
                Quantity.number(g.pose("a").rotation().angleTo(g.pose("b").rotation()))),
        new BuiltInFunction(
            Signature.of(
                "forward",
                FormalParameter.of("joints", JOINTS).positional(),
                FormalParameter.of("arm", BasicType.ARM)),
            gives(POSE),
            ArmFunctions::forward),
        new BuiltInFunction(
            Signature.of("size", listed),
            gives(NUMBER),
            (g, context) ->
                Quantity.number(
                    g.get("of") instanceof ListValue list
                        ? list.values().size()
                        : ((JointsValue) g.get("of")).values().size())),
        new BuiltInFunction(
            Signature.of("here"),
            gives(POSE),
            (g, context) -> new PoseValue(context.get().chain().forward(context.get().joints()))),
        new BuiltInFunction(
            Signature.of("joints_here"),
            gives(JOINTS),
            (g, context) -> JointValues.of(context.get().joints(), context.get().chain())),
        new BuiltInFunction(
            Signature.of("elapsed"),
            gives(Dimension.TIME),
            (g, context) -> Quantity.number(context.get().elapsed())));
  }

  private static Type typeOf(String label, List<ArgumentBinding> arguments, List<Type> types) {
    return types.get(arguments.stream().map(b -> b.param().label()).toList().indexOf(label));
  }

  /** Which joints turn and which slide is checked when the value meets an arm. */
  private static Type jointsType(List<ArgumentBinding> arguments, List<Type> types) {
    for (int i = 0; i < types.size(); i++) {
      ArgumentBinding argument = arguments.get(i);
      Type type = types.get(i);
      Type positional =
          type instanceof Dimension d ? new Dimension(d.length(), d.angle(), 0, d.mass()) : type;
      if (!ANGLE.accepts(positional) && !LENGTH.accepts(positional)) {
        throw TypeAssertions.mismatch(List.of(ANGLE, LENGTH), type, argument.value(), "A joint");
      }
      if (argument.argument().getLabel()
          == null
          != (arguments.get(0).argument().getLabel() == null)) {
        throw SourceFile.error(
            argument.argument(),
            DiagnosticCode.MISSING_LABEL,
            "Some of these joints are named and some are not. Name all or none.");
      }
    }
    return JOINTS;
  }

  private static Value joints(EvaluatedArguments arguments) {
    return new JointsValue(
        arguments.entries().stream().map(entry -> (Quantity) entry.value()).toList(),
        arguments.entries().stream()
            .map(e -> e.binding().argument().getLabel())
            .filter(Objects::nonNull)
            .toList());
  }

  /** Shifts along a frame's axes, and turns about those axes through the pose's own origin. */
  private static Value offset(EvaluatedArguments arguments) {
    Pose start = arguments.pose("a");
    Rotation axes = Rotation.IDENTITY;
    if (arguments.find("frame").orElse(null) instanceof PoseValue frame) {
      axes = frame.pose().rotation();
    } else if (arguments.texts("frame").contains("tool")) {
      axes = start.rotation();
    }
    Pose change = arguments.coordinates();
    Vector3 position = start.position().plus(axes.apply(change.position()));
    Rotation turn = axes.compose(change.rotation()).compose(axes.inverse());
    return like(arguments.get("a"), new Pose(position, turn.compose(start.rotation())));
  }

  private static Value between(EvaluatedArguments arguments) {
    Pose from = arguments.pose("a");
    Pose to =
        arguments.get("b") instanceof PoseValue b
            ? b.pose()
            : new Pose(arguments.pose("b").position(), from.rotation());
    double fraction = arguments.number("fraction");
    if (Math.abs(fraction) > FARTHEST_BETWEEN) {
      throw arguments.error(
          "fraction",
          DiagnosticCode.BAD_VALUE,
          "This is more than a million times the way. Give a part of it, such as 25 %.");
    }
    Vector3 position = from.position().plus(to.position().minus(from.position()).times(fraction));
    return like(
        arguments.get("a"),
        new Pose(position, from.rotation().interpolate(to.rotation(), fraction)));
  }

  private static Value like(Value model, Pose pose) {
    return model instanceof PointValue ? new PointValue(pose.position()) : new PoseValue(pose);
  }

  private static Value forward(EvaluatedArguments arguments, Supplier<TaskContext> context) {
    Chain chain =
        arguments
            .thing("arm", Arm.class)
            .map(arm -> CompiledArm.of(arm).chain())
            .orElseGet(() -> context.get().chain());
    JointVector q =
        JointValues.fit(
            arguments.get("joints"), chain, 0, chain.home(), arguments.source("joints"));
    return new PoseValue(chain.forward(q));
  }
}
