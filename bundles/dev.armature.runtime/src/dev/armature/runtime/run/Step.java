package dev.armature.runtime.run;

import dev.armature.kinematics.JointVector;
import dev.armature.lang.ast.Nudge;
import dev.armature.lang.ast.Track;
import dev.armature.runtime.control.Passage;
import dev.armature.runtime.device.Gravity;
import dev.armature.runtime.interpret.Lane;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import java.util.Collection;
import java.util.List;

/** A stretch, and the statement that it comes from. */
record Step(Site site, Stretch stretch) {
  /** As a drive takes it, given the statements that the arms are in. */
  Passage<Step> passage(Collection<Site> sites) {
    boolean live =
        sites.stream().anyMatch(s -> s.node() instanceof Track || s.node() instanceof Nudge);
    Passage.Kind motion = live ? Passage.Kind.LIVE : Passage.Kind.PLANNED;
    return new Passage<>(
        this,
        stretch.start(),
        stretch.lanes().stream().map(Lane::trajectory).toList(),
        stretch.isMotion() ? motion : Passage.Kind.STANDSTILL,
        lane -> Gravity.in(stretch.lanes().get(lane).world()));
  }

  /** Where each arm is as it begins. */
  List<JointVector> joints() {
    return stretch.lanes().stream().map(lane -> lane.jointsAt(0)).toList();
  }
}
