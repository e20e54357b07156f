package dev.armature.runtime.device;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Tool;
import dev.armature.scene.PartState;
import dev.armature.scene.Stance;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The weights that an arm carries, and what they ask of its joints. Immutable. */
public final class Gravity {
  /** Standard gravity, in the frame of a base that stands upright. */
  public static final Vector3 UPRIGHT = new Vector3(0, 0, -9.80665);

  /**
   * A mass at a point.
   *
   * @param link into {@link Chain#linkPoses}
   */
  private record Weight(int link, Vector3 centre, double mass) {}

  private final Chain chain;
  private final Vector3 acceleration;
  private final List<Weight> weights;

  private Gravity(Chain chain, Vector3 acceleration, List<Weight> weights) {
    this.chain = chain;
    this.acceleration = acceleration;
    this.weights = List.copyOf(weights);
  }

  /**
   * The links and the tool of an arm.
   *
   * @param acceleration in the base's frame
   */
  public static Gravity of(CompiledArm arm, @Nullable Tool tool, Vector3 acceleration) {
    List<Weight> weights = new ArrayList<>();
    arm.mounts().forEach(mount -> add(weights, mount.index(), mount.offset(), mount.link()));
    var bare = new Gravity(arm.flangeChain(), acceleration, weights);
    return tool == null ? bare : bare.carrying(tool, Pose.IDENTITY);
  }

  /**
   * Those of an arm as it stands in its cell, with the part that it holds. One that stands on its
   * tip is taken as weightless.
   */
  public static Gravity in(World world) {
    Stance stance = world.stance();
    Vector3 down =
        stance.reversed() ? Vector3.ZERO : stance.place().rotation().inverse().apply(UPRIGHT);
    Gravity load = of(world.arm(), world.tool(), down);
    JointVector anywhere = load.chain.home(); // a part that is held moves with the flange
    Pose flange = stance.place().compose(load.chain.forward(anywhere));
    for (PartState part : world.parts(anywhere)) {
      if (part.held()) {
        load = load.carrying(part.model(), flange.inverse().compose(part.pose()));
      }
    }
    return load;
  }

  /** With one more body, whose pose is given in the flange's frame. */
  private Gravity carrying(Body body, Pose onFlange) {
    List<Weight> more = new ArrayList<>(weights);
    add(more, chain.segments().size(), chain.tip().compose(onFlange), body);
    return new Gravity(chain, acceleration, more);
  }

  private static void add(List<Weight> weights, int link, Pose pose, Body body) {
    Inertia inertia = body.getInertia();
    if (inertia != null && inertia.getMass() > 0 && link > 0) {
      Vector3 centre = pose.apply(Geometry.vector(inertia.getCenter(), Vector3.ZERO));
      weights.add(new Weight(link, centre, inertia.getMass()));
    }
  }

  public boolean isWeightless() {
    return weights.isEmpty();
  }

  /** The torque or force with which each joint must push to stand still, in SI units. */
  public double[] efforts(JointVector q) {
    List<Pose> links = chain.linkPoses(q);
    List<Axis> axes = chain.axes(q);
    double[] efforts = new double[q.size()];
    for (Weight weight : weights) {
      Vector3 centre = links.get(weight.link()).apply(weight.centre());
      Vector3 force = acceleration.times(weight.mass());
      for (int s = 0; s < weight.link(); s++) {
        Segment segment = chain.segments().get(s);
        efforts[segment.joint()] -= segment.ratio() * axes.get(s).velocityAt(centre).dot(force);
      }
    }
    return efforts;
  }
}
