package dev.armature.planner;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import java.util.List;

/**
 * What {@link MotionPlanner} made of some commands. Immutable.
 *
 * @param slices in order of time, beginning with the arms at their start. After an error they only
 *     show what would go wrong, and must not be sent to an arm.
 */
public record MotionPlan(List<TimeSlice> slices, List<CommandDiagnostic> diagnostics) {
  /** The index of a diagnostic that is about the start, and not about a command. */
  public static final int START = -1;

  /** An error, a warning or a note about the command with that index. */
  public record CommandDiagnostic(int command, DiagnosticCode code, String message) {
    public boolean isError() {
      return code.severity() == Diagnostic.Severity.ERROR;
    }
  }

  public MotionPlan {
    slices = List.copyOf(slices);
    diagnostics = List.copyOf(diagnostics);
  }

  public boolean hasErrors() {
    return diagnostics.stream().anyMatch(CommandDiagnostic::isError);
  }

  public double duration() {
    return slices.isEmpty() ? 0 : slices.get(slices.size() - 1).end();
  }
}
