package dev.armature.runtime.run;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.interpret.Stretch;
import java.util.List;
import java.util.Optional;

/**
 * One period of a run on hardware. The lists have an entry for each lane of the stretch.
 *
 * @param time that of the trace; 0 on the way to the start
 * @param begun false on the way to the start, which is not part of the trace
 * @param measured empty for an arm that cannot tell where it is
 */
public record Measurement(
    double time,
    boolean begun,
    Stretch stretch,
    List<JointVector> commanded,
    List<Optional<JointVector>> measured) {
  /** Where an arm is, as well as that is known. */
  public JointVector joints(int lane) {
    return measured.get(lane).orElse(commanded.get(lane));
  }
}
