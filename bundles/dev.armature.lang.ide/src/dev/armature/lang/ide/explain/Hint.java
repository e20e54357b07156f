package dev.armature.lang.ide.explain;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.lang.ide.text.Syntax;
import dev.armature.runtime.check.CheckReport;
import dev.armature.runtime.check.TaskReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A duration to show beside the code.
 *
 * @param offset the end of the motion, or of the first line of the task
 */
public record Hint(int offset, String text) {
  /** Each motion's duration and each task's cycle time, in order, for the text that was checked. */
  public static List<Hint> of(Path file, String text, CheckReport report) {
    Map<Location, TaskReport.Timing> motions = new HashMap<>();
    Map<Location, String> texts = new HashMap<>();
    for (TaskReport task : report.tasks()) {
      task.motions()
          .forEach(timing -> motions.merge(timing.location(), timing, TaskReport.Timing::plus));
      if (task.complete()) {
        texts.put(task.location(), "cycle time " + Show.time(task.duration()));
      } else if (!Diagnostic.anyError(task.diagnostics())) {
        texts.put(task.location(), "runs for at least " + Show.time(task.duration()));
      }
    }
    motions.forEach((location, timing) -> texts.put(location, timing.describe()));
    texts.keySet().removeIf(location -> !location.file().equals(file));
    var syntax = new Syntax(text);
    List<Hint> hints = new ArrayList<>();
    texts.forEach(
        (location, shown) ->
            syntax
                .clauseAt(syntax.lines().offset(location))
                .ifPresent(clause -> hints.add(new Hint(clause.headEnd(), shown))));
    hints.sort(Comparator.comparingInt(Hint::offset));
    return hints;
  }
}
