package dev.armature.kinematics;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded random geometry, and small arms whose answers are known. */
public final class KinematicsSamples {
  private KinematicsSamples() {}

  static Vector3 vector(Random random) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  static Pose pose(Random random) {
    return new Pose(vector(random), Rotation.ofRotationVector(vector(random).times(2)));
  }

  static JointVector joints(Chain chain, Random random) {
    return JointVector.of(random.doubles(chain.size(), -7, 7).toArray());
  }

  /** Skew and nearly parallel axes, sliders, and a last segment that mimics the first joint. */
  static Chain chain(Random random) {
    int size = 1 + random.nextInt(8);
    List<Joint> joints = new ArrayList<>();
    List<Segment> segments = new ArrayList<>();
    Vector3 axis = Vector3.Z;
    for (int i = 0; i < size; i++) {
      JointKind kind = random.nextInt(4) == 0 ? JointKind.PRISMATIC : JointKind.REVOLUTE;
      boolean parallel = random.nextInt(3) == 0;
      axis = parallel ? axis.plus(vector(random).times(1e-9)) : vector(random);
      joints.add(new Joint("j" + i, kind, Range.UNBOUNDED, MotionLimits.NONE));
      segments.add(new Segment(parallel ? Pose.of(vector(random)) : pose(random), kind, axis, i));
    }
    segments.add(new Segment(pose(random), JointKind.REVOLUTE, vector(random), 0, -0.5, 0.3));
    return new Chain(joints, segments, pose(random));
  }

  /** Two links in the xy plane, 0.4 m and 0.3 m long. */
  public static Chain planar(Range first, Range second) {
    return new Chain(
        List.of(
            new Joint("j1", JointKind.REVOLUTE, first, MotionLimits.NONE),
            new Joint("j2", JointKind.REVOLUTE, second, MotionLimits.NONE)),
        List.of(
            new Segment(Pose.IDENTITY, JointKind.REVOLUTE, Vector3.Z, 0),
            new Segment(Pose.of(new Vector3(0.4, 0, 0)), JointKind.REVOLUTE, Vector3.Z, 1)),
        Pose.of(new Vector3(0.3, 0, 0)));
  }
}
