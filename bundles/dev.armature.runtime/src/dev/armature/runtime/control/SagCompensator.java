package dev.armature.runtime.control;

import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.planner.SlowLimits;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.device.GravityLoad;
import dev.armature.runtime.device.JointCompliance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Aims each joint beyond its setpoint by as much as gravity will pull it back. The addition starts
 * at nothing and changes slowly, so that neither turning on nor picking something up is a jump.
 */
final class SagCompensator {
  private final DeviceSetup setup;
  private final List<Joint> joints;
  private final JointCompliance compliance;
  private final boolean rigid;
  private final double[] added;
  private @Nullable GravityLoad gravity;

  SagCompensator(DeviceSetup setup) {
    this.setup = setup;
    joints = setup.connection().chain().joints();
    compliance = new JointCompliance(setup.connection());
    rigid = compliance.isRigid();
    added = new double[joints.size()];
  }

  boolean isWanted() {
    return !rigid;
  }

  void carry(GravityLoad load) {
    gravity = load;
  }

  /** What to send for this period's setpoint. It is never further out of a servo's range. */
  JointVector aim(JointVector position) {
    GravityLoad load = gravity;
    if (load == null) {
      return position;
    }
    double[] wanted = compliance.offsets(load, position);
    double[] aimed = position.toArray();
    for (int j = 0; j < aimed.length; j++) {
      Joint joint = joints.get(j);
      double step = SlowLimits.speed(joint) / setup.connection().rate();
      double offset = within(wanted[j], JointCompliance.most(joint.kind()));
      added[j] += within(offset - added[j], step);
      var reach = setup.calibration().mappings().get(j).reach().orElse(joint.range());
      aimed[j] += reach.clamp(aimed[j] + added[j]) - reach.clamp(aimed[j]);
    }
    return JointVector.of(aimed);
  }

  private static double within(double value, double bound) {
    return Math.max(-bound, Math.min(bound, value));
  }
}
