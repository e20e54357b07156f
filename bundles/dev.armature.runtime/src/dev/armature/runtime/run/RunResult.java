package dev.armature.runtime.run;

import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param finished false if it was stopped first, by the user or by its time limit
 * @param counters in the order of their first count
 * @param chain the arm, with the tool last in use
 * @param device null for a simulation
 */
public record RunResult(
    String task,
    boolean finished,
    double duration,
    Map<String, Long> counters,
    Chain chain,
    JointVector joints,
    @Nullable String device) {
  /** A few lines for a person. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        task
            + (finished ? " finished in " : " was stopped after ")
            + Show.time(duration)
            + (device == null ? " (simulated)." : " on " + device + "."));
    counters.forEach((name, count) -> lines.add("  " + name + ": " + count));
    lines.add("  ends at " + JointValues.of(joints, chain).show());
    lines.add("  tool at " + new Value.PoseValue(chain.forward(joints)).show());
    return lines;
  }
}
