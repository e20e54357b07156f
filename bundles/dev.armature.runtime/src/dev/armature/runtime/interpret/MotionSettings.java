package dev.armature.runtime.interpret;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Configuration;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Statements;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.Profile;
import dev.armature.motion.Speed;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the options of a motion for the planner and the solver. */
record MotionSettings(Given given, Chain chain) {
  /** A locked joint may be this far from its value when a line begins. */
  private static final double AT_LOCK = 1e-6;

  /** A statement's own options, over those of the {@code with} blocks around it. */
  static Given options(
      String verb, Statement statement, List<Argument> own, Evaluator evaluator, Given inherited) {
    Signature signature = Statements.options(verb);
    return evaluator.given(signature, statement, own).over(inherited, signature);
  }

  MotionOptions forPlanner() {
    return new MotionOptions(
        choice("profile", Profile.DEFAULT),
        given.has("time") ? Double.valueOf(given.number("time")) : null,
        speed(),
        given.number("blend"),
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
        target, near, IkQuery.Wanted.NEAREST, locks(near), configuration, given.whole("seed"));
  }

  /** The joints that a line, an arc or a glide must leave alone. */
  Set<Integer> locked(JointVector now) {
    Map<Integer, Double> locks = locks(now);
    locks.forEach(
        (index, value) -> {
          if (Math.abs(value - now.get(index)) > AT_LOCK) {
            var joint = chain.joints().get(index);
            throw given.error(
                "lock",
                "bad-lock",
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
    return new Vector3(given.number(x), given.number(y), given.number(z));
  }

  private Map<Integer, Double> locks(JointVector now) {
    Map<Integer, Double> locks = new TreeMap<>();
    if (given.find("lock").orElse(null) instanceof Value.Joints at) {
      if (at.names().isEmpty()) {
        throw given.error(
            "lock", "bad-lock", "Name the joints to lock, as in lock: joints(j7: 0 deg).");
      }
      JointVector values = JointValues.fit(at, chain, 0, now, given.source("lock"));
      at.names().stream().map(this::lockedIndex).forEach(i -> locks.put(i, values.get(i)));
    } else {
      given.texts("lock").stream().map(this::lockedIndex).forEach(i -> locks.put(i, now.get(i)));
    }
    return locks;
  }

  private int lockedIndex(String name) {
    return JointValues.indexOf(name, chain, given.source("lock"));
  }

  /** The speed as it was given, or else that part of the limits. */
  Value.Quantity speedOr(double usual) {
    speed();
    var speed = (Value.Quantity) given.find("speed").orElse(Value.Quantity.number(usual));
    if (speed.amount() <= 0) {
      throw given.error(
          "speed", "bad-value", "The speed is " + speed.show() + ". Give more than zero.");
    }
    return speed;
  }

  private Speed speed() {
    if (!(given.find("speed").orElse(null) instanceof Value.Quantity speed)) {
      return Speed.FULL;
    }
    if (speed.dimension().equals(Dimension.NUMBER) && speed.amount() > 1) {
      throw given.error(
          "speed",
          "missing-unit",
          "A speed of "
              + speed.show()
              + " is more than all of the arm's. Give up to 100 %, or a unit such as mm/s or"
              + " deg/s.");
    }
    if (speed.dimension().equals(Dimension.NUMBER)) {
      return Speed.fraction(speed.amount());
    }
    return speed.dimension().equals(Dimension.SPEED)
        ? Speed.tool(speed.amount())
        : Speed.angular(speed.amount());
  }

  private @Nullable JointVector rates(String label, int order) {
    return given
        .find(label)
        .map(
            value ->
                JointValues.fit(
                    value, chain, order, JointVector.zero(chain.size()), given.source(label)))
        .orElse(null);
  }

  private <E extends Enum<E>> E choice(String label, E fallback) {
    return given
        .text(label)
        .map(word -> Enum.valueOf(fallback.getDeclaringClass(), word.toUpperCase(Locale.ROOT)))
        .orElse(fallback);
  }
}
