package dev.armature.runtime.run;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.runtime.control.Passage;
import dev.armature.runtime.device.Gravity;
import dev.armature.runtime.interpret.Lane;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.scene.PartState;
import dev.armature.scene.World;
import java.util.List;

/** A stretch, and the statement that it comes from. */
record Step(Site site, Stretch stretch) {
  /** As a drive takes it. */
  Passage<Step> passage() {
    return new Passage<>(
        this,
        stretch.start(),
        stretch.lanes().stream().map(Lane::trajectory).toList(),
        stretch.isMotion() ? Passage.Kind.PLANNED : Passage.Kind.STANDSTILL,
        this::load);
  }

  /** Where each arm is as it begins. */
  List<JointVector> joints() {
    return stretch.lanes().stream().map(Step::beginning).toList();
  }

  private static JointVector beginning(Lane lane) {
    double[] position = new double[lane.trajectory().chain().size()];
    lane.trajectory().position(0, position);
    return JointVector.of(position);
  }

  private Gravity load(int index) {
    Lane lane = stretch.lanes().get(index);
    World world = lane.world();
    JointVector joints = beginning(lane);
    Gravity load = Gravity.of(world.arm(), world.tool(), Gravity.UPRIGHT);
    Pose flange = world.arm().flangeChain().forward(joints);
    for (PartState part : world.parts(joints)) {
      if (part.held()) {
        load = load.carrying(part.model(), flange.inverse().compose(part.pose()));
      }
    }
    return load;
  }
}
