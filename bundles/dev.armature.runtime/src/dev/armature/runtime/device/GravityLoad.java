package dev.armature.runtime.device;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Body;
import dev.armature.model.robot.Inertia;
import dev.armature.model.robot.Tool;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.BasePlacement;
import dev.armature.scene.PartState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes the joint torques and forces that hold up an arm's masses. It is immutable. */
public final class GravityLoad {
  /** Standard gravity, in the frame of a base that stands upright. */
  public static final Vector3 UPRIGHT = new Vector3(0, 0, -9.80665);

  /**
   * A mass at a point.
   *
   * @param link into {@link Chain#linkPoses}
   */
  private record PointMass(int link, Vector3 centre, double mass) {}

  private final Chain chain;
  private final Vector3 acceleration;
  private final List<PointMass> masses;

  private GravityLoad(Chain chain, Vector3 acceleration, List<PointMass> masses) {
    this.chain = chain;
    this.acceleration = acceleration;
    this.masses = List.copyOf(masses);
  }

  /**
   * The links and the tool of an arm.
   *
   * @param acceleration in the base's frame
   */
  public static GravityLoad of(CompiledArm arm, @Nullable Tool tool, Vector3 acceleration) {
    List<PointMass> masses = new ArrayList<>();
    arm.mounts().forEach(mount -> add(masses, mount.index(), mount.offset(), mount.link()));
    var bare = new GravityLoad(arm.flangeChain(), acceleration, masses);
    return tool == null ? bare : bare.withBody(tool, Pose.IDENTITY);
  }

  /**
   * The masses of an arm as it stands in its cell, with the part that it holds. One that stands on
   * its tip is taken as weightless.
   */
  public static GravityLoad in(ArmWorld world) {
    BasePlacement placement = world.placement();
    Vector3 gravity =
        placement.reversed() ? Vector3.ZERO : placement.place().rotation().inverse().apply(UPRIGHT);
    GravityLoad load = of(world.arm(), world.tool(), gravity);
    JointVector posture = load.chain.home(); // a part that is held moves with the flange
    Pose flange = placement.place().compose(load.chain.forward(posture));
    for (PartState part : world.parts(posture)) {
      if (part.held()) {
        load = load.withBody(part.model(), flange.inverse().compose(part.pose()));
      }
    }
    return load;
  }

  /** Returns a copy with one more body, whose pose is given in the flange's frame. */
  private GravityLoad withBody(Body body, Pose onFlange) {
    List<PointMass> more = new ArrayList<>(masses);
    add(more, chain.segments().size(), chain.tip().compose(onFlange), body);
    return new GravityLoad(chain, acceleration, more);
  }

  private static void add(List<PointMass> masses, int link, Pose pose, Body body) {
    Inertia inertia = body.getInertia();
    if (inertia != null && inertia.getMass() > 0 && link > 0) {
      Vector3 centre = pose.apply(ModelGeometry.vector(inertia.getCenter(), Vector3.ZERO));
      masses.add(new PointMass(link, centre, inertia.getMass()));
    }
  }

  public boolean isWeightless() {
    return masses.isEmpty();
  }

  /** The torque or force with which each joint must push to stand still, in SI units. */
  public double[] efforts(JointVector q) {
    List<Pose> links = chain.linkPoses(q);
    List<Axis> axes = chain.axes(q);
    double[] efforts = new double[q.size()];
    for (PointMass pointMass : masses) {
      Vector3 centre = links.get(pointMass.link()).apply(pointMass.centre());
      Vector3 force = acceleration.times(pointMass.mass());
      for (int s = 0; s < pointMass.link(); s++) {
        Segment segment = chain.segments().get(s);
        efforts[segment.joint()] -= segment.ratio() * axes.get(s).velocityAt(centre).dot(force);
      }
    }
    return efforts;
  }
}
