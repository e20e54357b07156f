package dev.armature.solver.analytic;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Random arms with a closed form. A layout has a letter for each joint, saying how its axis lies to
 * the one before: 'a' anyhow, 'p' parallel, 'm' meeting it, 's' through the same point as the two
 * before, and 'l' is a slider. A last 't' puts the tip on the last axis, pointing along it.
 */
enum ArmFamily {
  SPHERICAL_WRIST("aapams", Target.Kind.POSE),
  MEETING_SHOULDER("amaams", Target.Kind.POSE),
  MEETING_ELBOW("aamams", Target.Kind.POSE),
  PARALLEL_SHOULDER("apaams", Target.Kind.POSE),
  GENERAL_SPHERICAL_WRIST("aaaams", Target.Kind.POSE),
  THREE_PARALLEL("aappam", Target.Kind.POSE),
  GENERAL_THREE_PARALLEL("aappaa", Target.Kind.POSE),
  FIRST_THREE_PARALLEL("appaaa", Target.Kind.POSE),
  SPHERICAL_MIDDLE("aamsaa", Target.Kind.POSE),
  STANFORD("amlams", Target.Kind.POSE),
  GANTRY("lllams", Target.Kind.POSE),
  SCARA("aplp", Target.Kind.POSE),
  LIFT_AND_FOUR("laams", Target.Kind.POSE),
  FOUR_AXES("aapp", Target.Kind.POSE),
  FIVE_AXES("aappa", Target.Kind.POSE),
  FIVE_AXES_WITH_ROLL("aapam", Target.Kind.POSE),
  THREE_AXES("aap", Target.Kind.POSITION),
  GENERAL_THREE_AXES("aaa", Target.Kind.POSITION),
  FIVE_AXES_APPROACH("aappmt", Target.Kind.APPROACH),
  SIX_AXES_APPROACH("aapamst", Target.Kind.APPROACH),
  LIFT_AND_FOUR_APPROACH("laamst", Target.Kind.APPROACH),
  FOUR_AXES_POSITION("aapp", Target.Kind.POSITION),
  FIVE_AXES_POSITION("aappa", Target.Kind.POSITION);

  private final String layout;
  final Target.Kind kind;

  ArmFamily(String layout, Target.Kind kind) {
    this.layout = layout;
    this.kind = kind;
  }

  /**
   * An arm of this family, with a random base, tool and ranges.
   *
   * @param square whether its axes are at right angles, so that right angles are singular postures
   * @param rounding how far to turn and shift each link at random, as a file's rounding would
   */
  Chain arm(Random random, boolean square, double rounding) {
    List<Joint> joints = new ArrayList<>();
    List<Segment> segments = new ArrayList<>();
    String letters = layout.replace("t", "");
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      Pose origin = i == 0 ? pose(random, 1) : link(random, letter, square, i);
      if (letter == 'l' && layout.equals("aplp")) {
        origin = link(random, 'p', square, i);
      }
      JointKind type = letter == 'l' ? JointKind.PRISMATIC : JointKind.REVOLUTE;
      double span = letter == 'l' ? 0.5 : 1.7 + 3 * random.nextDouble();
      joints.add(new Joint("j" + (i + 1), type, new Range(-span, span), MotionLimits.NONE));
      Vector3 axis = random.nextBoolean() ? Vector3.Z : Vector3.Z.negated();
      segments.add(new Segment(origin.compose(pose(random, rounding)), type, axis, i));
    }
    Pose tip = layout.endsWith("t") ? Pose.of(0, 0, 0.1, 0, 0, 1) : pose(random, 0.2);
    return new Chain(joints, segments, tip);
  }

  private static Pose link(Random random, char letter, boolean square, int index) {
    double twist = letter == 'p' ? 0 : square ? Math.PI / 2 : 0.6 + 1.9 * random.nextDouble();
    double reach = letter == 'm' || letter == 's' ? 0 : 0.1 + 0.4 * random.nextDouble();
    double rise = letter == 's' || square && index % 2 == 0 ? 0 : 0.1 + 0.3 * random.nextDouble();
    double turn = square ? random.nextInt(4) * Math.PI / 2 : 6 * random.nextDouble();
    return Pose.of(0, 0, rise, 0, 0, turn).compose(Pose.of(reach, 0, 0, twist, 0, 0));
  }

  private static Pose pose(Random random, double size) {
    return new Pose(vector(random, size), Rotation.ofRotationVector(vector(random, size)));
  }

  private static Vector3 vector(Random random, double size) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .normalized()
        .times(size);
  }
}
