package dev.armature.lang.eval;

import static dev.armature.lang.eval.Function.gives;
import static dev.armature.lang.types.Dimension.ANGLE;
import static dev.armature.lang.types.Dimension.LENGTH;
import static dev.armature.lang.types.Dimension.NUMBER;
import static dev.armature.lang.types.Type.Basic.JOINTS;
import static dev.armature.lang.types.Type.Basic.POINT;
import static dev.armature.lang.types.Type.Basic.POSE;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.eval.Value.Items;
import dev.armature.lang.eval.Value.Joints;
import dev.armature.lang.eval.Value.PointValue;
import dev.armature.lang.eval.Value.PoseValue;
import dev.armature.lang.eval.Value.Quantity;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Elements;
import dev.armature.lang.types.Expect;
import dev.armature.lang.types.Param;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Signature.Binding;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.Basic;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The functions of poses, joints and the running task. */
final class ArmFunctions {
  private static final double FARTHEST_BETWEEN = 1e6;

  private static final Param FIRST = Param.of("a", POSE, POINT).positional();
  private static final Param SECOND = Param.of("b", POSE, POINT).positional();

  private ArmFunctions() {}

  static Stream<Function> all() {
    Param anyJoint = Param.of(Signature.ANY_LABEL, Basic.UNKNOWN).positional();
    Param frame = Param.of("frame", POSE).words("base", "tool");
    Param listed = Param.of("of", new Type.ListOf(Basic.UNKNOWN), JOINTS).positional();
    return Stream.of(
        new Function(
            Signature.of("pose").plus(Elements.COORDINATES),
            gives(POSE),
            (g, machine) -> new PoseValue(g.coordinates())),
        new Function(
            Signature.of("point").plus(Elements.COORDINATES.subList(0, 3)),
            gives(POINT),
            (g, machine) -> new PointValue(g.coordinates().position())),
        new Function(
            Signature.of("joints").withRest(anyJoint),
            ArmFunctions::jointsType,
            (g, machine) -> joints(g)),
        new Function(
            Signature.of("offset", FIRST).plus(Elements.COORDINATES).plus(List.of(frame)),
            (arguments, types) -> typeOf("a", arguments, types),
            (g, machine) -> offset(g)),
        new Function(
            Signature.of("inverse", Param.of("a", POSE).positional()),
            gives(POSE),
            (g, machine) -> new PoseValue(g.pose("a").inverse())),
        new Function(
            Signature.of("between", FIRST, SECOND, Param.of("fraction", NUMBER).positional()),
            (arguments, types) -> typeOf("a", arguments, types),
            (g, machine) -> between(g)),
        new Function(
            Signature.of("distance", FIRST, SECOND),
            gives(LENGTH),
            (g, machine) ->
                Quantity.number(g.pose("a").position().distanceTo(g.pose("b").position()))),
        new Function(
            Signature.of(
                "angle", Param.of("a", POSE).positional(), Param.of("b", POSE).positional()),
            gives(ANGLE),
            (g, machine) ->
                Quantity.number(g.pose("a").rotation().angleTo(g.pose("b").rotation()))),
        new Function(
            Signature.of(
                "forward", Param.of("joints", JOINTS).positional(), Param.of("arm", Basic.ARM)),
            gives(POSE),
            ArmFunctions::forward),
        new Function(
            Signature.of("size", listed),
            gives(NUMBER),
            (g, machine) ->
                Quantity.number(
                    g.get("of") instanceof Items list
                        ? list.values().size()
                        : ((Joints) g.get("of")).values().size())),
        new Function(
            Signature.of("here"),
            gives(POSE),
            (g, machine) -> new PoseValue(machine.get().chain().forward(machine.get().joints()))),
        new Function(
            Signature.of("joints_here"),
            gives(JOINTS),
            (g, machine) -> JointValues.of(machine.get().joints(), machine.get().chain())),
        new Function(
            Signature.of("elapsed"),
            gives(Dimension.TIME),
            (g, machine) -> Quantity.number(machine.get().elapsed())));
  }

  private static Type typeOf(String label, List<Binding> arguments, List<Type> types) {
    return types.get(arguments.stream().map(b -> b.param().label()).toList().indexOf(label));
  }

  /** Which joints turn and which slide is checked when the value meets an arm. */
  private static Type jointsType(List<Binding> arguments, List<Type> types) {
    for (int i = 0; i < types.size(); i++) {
      Binding argument = arguments.get(i);
      Type type = types.get(i);
      Type positional =
          type instanceof Dimension d ? new Dimension(d.length(), d.angle(), 0, d.mass()) : type;
      if (!ANGLE.accepts(positional) && !LENGTH.accepts(positional)) {
        throw Expect.mismatch(List.of(ANGLE, LENGTH), type, argument.value(), "A joint");
      }
      if (argument.argument().getLabel()
          == null
          != (arguments.get(0).argument().getLabel() == null)) {
        throw SourceFile.error(
            argument.argument(),
            "missing-label",
            "Some of these joints are named and some are not. Name all or none.");
      }
    }
    return JOINTS;
  }

  private static Value joints(Given given) {
    return new Joints(
        given.entries().stream().map(entry -> (Quantity) entry.value()).toList(),
        given.entries().stream()
            .map(e -> e.binding().argument().getLabel())
            .filter(Objects::nonNull)
            .toList());
  }

  /** Shifts along a frame's axes, and turns about those axes through the pose's own origin. */
  private static Value offset(Given given) {
    Pose start = given.pose("a");
    Rotation axes = Rotation.IDENTITY;
    if (given.find("frame").orElse(null) instanceof PoseValue frame) {
      axes = frame.pose().rotation();
    } else if (given.texts("frame").contains("tool")) {
      axes = start.rotation();
    }
    Pose change = given.coordinates();
    Vector3 position = start.position().plus(axes.apply(change.position()));
    Rotation turn = axes.compose(change.rotation()).compose(axes.inverse());
    return like(given.get("a"), new Pose(position, turn.compose(start.rotation())));
  }

  private static Value between(Given given) {
    Pose from = given.pose("a");
    Pose to =
        given.get("b") instanceof PoseValue b
            ? b.pose()
            : new Pose(given.pose("b").position(), from.rotation());
    double fraction = given.number("fraction");
    if (Math.abs(fraction) > FARTHEST_BETWEEN) {
      throw given.error(
          "fraction",
          "bad-value",
          "This is more than a million times the way. Give a part of it, such as 25 %.");
    }
    Vector3 position = from.position().plus(to.position().minus(from.position()).times(fraction));
    return like(
        given.get("a"), new Pose(position, from.rotation().interpolate(to.rotation(), fraction)));
  }

  private static Value like(Value model, Pose pose) {
    return model instanceof PointValue ? new PointValue(pose.position()) : new PoseValue(pose);
  }

  private static Value forward(Given given, Supplier<Machine> machine) {
    Chain chain =
        given
            .thing("arm", Arm.class)
            .map(arm -> CompiledArm.of(arm).chain())
            .orElseGet(() -> machine.get().chain());
    JointVector q =
        JointValues.fit(given.get("joints"), chain, 0, chain.home(), given.source("joints"));
    return new PoseValue(chain.forward(q));
  }
}
