package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Configuration;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.StatementSignatures;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.SpeedLimit;
import dev.armature.motion.VelocityProfile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the options of a motion for the planner and the solver. */
record MotionSettings(EvaluatedArguments arguments, Chain chain) {
  /** A locked joint may be this far from its value when a line begins. */
  private static final double AT_LOCK = 1e-6;

  /** A statement's own options, over those of the {@code with} blocks around it. */
  static EvaluatedArguments options(
      String verb,
      Statement statement,
      List<Argument> own,
      ExpressionEvaluator evaluator,
      EvaluatedArguments inherited) {
    Signature signature = StatementSignatures.options(verb);
    return evaluator.arguments(signature, statement, own).over(inherited, signature);
  }

  MotionOptions forPlanner() {
    return new MotionOptions(
        choice("profile", VelocityProfile.DEFAULT),
        arguments.has("time") ? Double.valueOf(arguments.number("time")) : null,
        speed(),
        arguments.number("blend"),
        rates("end_velocity", 1),
        rates("end_accel", 2));
  }

  /**
   * A pose, a point or joints as a Cartesian target, of which {@code match} says how much counts.
   */
  Target target(Value value, JointVector jointsIfAny) {
    if (value instanceof Value.PointValue point) {
      return Target.position(point.point());
    }
    var pose = value instanceof Value.PoseValue p ? p.pose() : chain.forward(jointsIfAny);
    return new Target(pose, choice("match", Target.Kind.POSE));
  }

  IkQuery query(Target target, JointVector near) {
    var configuration =
        new Configuration(
            choice("shoulder", Configuration.Shoulder.ANY),
            choice("elbow", Configuration.Elbow.ANY),
            choice("wrist", Configuration.Wrist.ANY));
    return new IkQuery(
        target, near, IkQuery.Wanted.NEAREST, locks(near), configuration, arguments.whole("seed"));
  }

  /** The joints that a line, an arc or a glide must leave alone. */
  Set<Integer> locked(JointVector now) {
    Map<Integer, Double> locks = locks(now);
    locks.forEach(
        (index, value) -> {
          if (Math.abs(value - now.get(index)) > AT_LOCK) {
            var joint = chain.joints().get(index);
            throw arguments.error(
                "lock",
                DiagnosticCode.BAD_LOCK,
                joint.name()
                    + " is to stay at "
                    + joint.kind().show(value)
                    + ", but it is at "
                    + joint.kind().show(now.get(index))
                    + ". Bring it there with a move first.");
          }
        });
    return locks.keySet();
  }

  Vector3 vector(String x, String y, String z) {
    return new Vector3(arguments.number(x), arguments.number(y), arguments.number(z));
  }

  private Map<Integer, Double> locks(JointVector now) {
    Map<Integer, Double> locks = new TreeMap<>();
    if (arguments.find("lock").orElse(null) instanceof Value.JointsValue at) {
      if (at.names().isEmpty()) {
        throw arguments.error(
            "lock",
            DiagnosticCode.BAD_LOCK,
            "Name the joints to lock, as in lock: joints(j7: 0 deg).");
      }
      JointVector values = JointValues.fit(at, chain, 0, now, arguments.source("lock"));
      at.names().stream().map(this::lockedIndex).forEach(i -> locks.put(i, values.get(i)));
    } else {
      arguments.texts("lock").stream()
          .map(this::lockedIndex)
          .forEach(i -> locks.put(i, now.get(i)));
    }
    return locks;
  }

  private int lockedIndex(String name) {
    return JointValues.indexOf(name, chain, arguments.source("lock"));
  }

  /** The speed as it was given, or else that part of the limits. */
  Value.Quantity speedOr(double usual) {
    speed();
    var speed = (Value.Quantity) arguments.find("speed").orElse(Value.Quantity.number(usual));
    if (speed.amount() <= 0) {
      throw arguments.error(
          "speed",
          DiagnosticCode.BAD_VALUE,
          "The speed is " + speed.show() + ". Give more than zero.");
    }
    return speed;
  }

  private SpeedLimit speed() {
    if (!(arguments.find("speed").orElse(null) instanceof Value.Quantity speed)) {
      return SpeedLimit.FULL;
    }
    if (speed.dimension().equals(Dimension.NUMBER) && speed.amount() > 1) {
      throw arguments.error(
          "speed",
          DiagnosticCode.MISSING_UNIT,
          "A speed of "
              + speed.show()
              + " is more than all of the arm's. Give up to 100 %, or a unit such as mm/s or"
              + " deg/s.");
    }
    if (speed.dimension().equals(Dimension.NUMBER)) {
      return SpeedLimit.fraction(speed.amount());
    }
    return speed.dimension().equals(Dimension.SPEED)
        ? SpeedLimit.tool(speed.amount())
        : SpeedLimit.angular(speed.amount());
  }

  private @Nullable JointVector rates(String label, int order) {
    return arguments
        .find(label)
        .map(
            value ->
                JointValues.fit(
                    value, chain, order, JointVector.zero(chain.size()), arguments.source(label)))
        .orElse(null);
  }

  private <E extends Enum<E>> E choice(String label, E fallback) {
    return arguments
        .text(label)
        .map(word -> Enum.valueOf(fallback.getDeclaringClass(), word.toUpperCase(Locale.ROOT)))
        .orElse(fallback);
  }
}
