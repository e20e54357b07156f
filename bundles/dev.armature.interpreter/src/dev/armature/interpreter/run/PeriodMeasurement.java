package dev.armature.interpreter.run;

import dev.armature.kinematics.JointVector;
import dev.armature.planner.TimeSlice;
import java.util.List;
import java.util.Optional;

/**
 * One period of a run on hardware. The lists have an entry for each arm of the time slice.
 *
 * @param time that of the trace; 0 on the way to the start
 * @param inTask false on the way to the start, which is not part of the trace
 * @param measured empty for an arm that cannot tell where it is
 */
public record PeriodMeasurement(
    double time,
    boolean inTask,
    TimeSlice slice,
    List<JointVector> commanded,
    List<Optional<JointVector>> measured) {
  /** Where an arm is, as well as that is known. */
  public JointVector joints(int armIndex) {
    return measured.get(armIndex).orElse(commanded.get(armIndex));
  }
}
