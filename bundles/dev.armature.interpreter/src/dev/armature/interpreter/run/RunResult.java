package dev.armature.interpreter.run;

import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.planner.ArmSegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param finished false if it was stopped first, by the user or by its time limit
 * @param counters in the order of their first count
 * @param arms at least one
 * @param device null for a simulation
 */
public record RunResult(
    String task,
    boolean finished,
    double duration,
    Map<String, Long> counters,
    List<FinalArmState> arms,
    @Nullable String device) {
  /**
   * Where one arm was last sent.
   *
   * @param tool in the cell
   */
  public record FinalArmState(String name, Chain chain, JointVector joints, Pose tool) {
    static List<FinalArmState> of(List<ArmSegment> segments, List<JointVector> joints) {
      return IntStream.range(0, segments.size())
          .mapToObj(i -> of(segments.get(i), joints.get(i)))
          .toList();
    }

    private static FinalArmState of(ArmSegment segment, JointVector joints) {
      return new FinalArmState(
          segment.arm().getName(), segment.trajectory().chain(), joints, segment.toolPose(joints));
    }
  }

  /** The first arm, with the tool of its last motion. */
  public Chain chain() {
    return arms.get(0).chain();
  }

  /** Those of the first arm. */
  public JointVector joints() {
    return arms.get(0).joints();
  }

  /** A few lines for a person. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        task
            + (finished ? " finished in " : " was stopped after ")
            + DisplayFormat.time(duration)
            + (device == null ? " (simulated)." : " on " + device + "."));
    counters.forEach((name, count) -> lines.add("  " + name + ": " + count));
    for (FinalArmState arm : arms) {
      String whose = arms.size() == 1 ? "  " : "  " + arm.name() + " ";
      lines.add(whose + "ends at " + JointValues.of(arm.joints(), arm.chain()).show());
      lines.add(whose + "tool at " + new Value.PoseValue(arm.tool()).show());
    }
    return lines;
  }
}
