package dev.armature.planner;

import dev.armature.base.DisplayFormat;
import dev.armature.base.PluginException;
import dev.armature.base.RefusedException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.ik.Failure;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Target;
import dev.armature.kinematics.search.JacobianRank;
import dev.armature.kinematics.search.TaskSpace;
import java.util.ArrayList;
import java.util.List;

/** Moves an arm's tool in small steps, and says when it is getting into trouble. */
public final class JogPlanner {
  /** A step that turns a joint further than this has left the arm's configuration. */
  private static final double LARGEST_SWING = Math.toRadians(45);

  /** A joint within this part of its range from an end is near it. */
  private static final double NEAR_END = 0.02;

  /**
   * An arm that is this close to losing a direction, in radians and arm lengths, is near a
   * singularity.
   */
  private static final double NEAR_SINGULAR = 0.02;

  private final InverseKinematics ik;
  private final JacobianRank rank;

  public JogPlanner(Chain chain) {
    ik = InverseKinematics.of(chain);
    rank =
        new JacobianRank(
            chain,
            chain.size() < Target.Kind.POSE.constraints() ? TaskSpace.POSITION : TaskSpace.POSE);
  }

  public Chain chain() {
    return ik.chain();
  }

  /**
   * The joints after one step. An arm with too few joints to keep its orientation while it shifts
   * keeps as much of it as it can.
   */
  public JointVector step(JointVector from, JogAxis coordinate, double amount, Rotation axes)
      throws RefusedException {
    Pose goal = coordinate.moved(chain().forward(from), amount, axes);
    boolean mayYield =
        coordinate.kind() == JointKind.PRISMATIC && chain().size() < Target.Kind.POSE.constraints();
    String reason = "";
    for (Target.Kind kind :
        mayYield
            ? List.of(Target.Kind.POSE, Target.Kind.APPROACH, Target.Kind.POSITION)
            : List.of(Target.Kind.POSE)) {
      IkResult result = solve(new Target(goal, kind), from);
      Failure failure = result.failure();
      reason = failure != null ? failure.reason() : swing(from, result.solutions().get(0).joints());
      if (reason.isEmpty()) {
        return result.solutions().get(0).joints();
      }
    }
    throw new RefusedException("Cannot go further: " + reason + ".");
  }

  /** What to warn of at these joints. */
  public List<String> warnings(JointVector q) {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < q.size(); i++) {
      Joint joint = chain().joints().get(i);
      double lower = joint.range().lower();
      double upper = joint.range().upper();
      double end = q.get(i) - lower < upper - q.get(i) ? lower : upper;
      double left = Math.abs(end - q.get(i));
      if (joint.range().isBounded() && left <= NEAR_END * (upper - lower)) {
        warnings.add(
            joint.name()
                + (left < 1e-6 ? " is at" : " is near")
                + " its limit of "
                + joint.kind().show(end)
                + ".");
      }
    }
    if (rank.margin(q) < NEAR_SINGULAR) {
      warnings.add(
          rank.isSingular(q)
              ? "The arm is singular: the tool cannot move in every direction."
              : "Near a singularity: small steps may turn joints far.");
    }
    return warnings;
  }

  public IkResult solve(Target target, JointVector near) throws RefusedException {
    try {
      return ik.solve(IkQuery.of(target, near));
    } catch (PluginException e) {
      throw new RefusedException(e.getMessage());
    }
  }

  /** Why the arm could not glide from one posture to the other; empty if it could. */
  private String swing(JointVector from, JointVector to) {
    for (int i = 0; i < from.size(); i++) {
      Joint joint = chain().joints().get(i);
      double turn = Math.abs(to.get(i) - from.get(i));
      if (joint.kind() == JointKind.REVOLUTE && turn > LARGEST_SWING) {
        return joint.name()
            + " would have to swing by "
            + DisplayFormat.angle(turn)
            + ", as at a limit or a singularity";
      }
    }
    return "";
  }
}
