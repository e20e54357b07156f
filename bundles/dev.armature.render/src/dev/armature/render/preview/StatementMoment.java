package dev.armature.render.preview;

import dev.armature.base.Location;
import dev.armature.collision.Collision;
import dev.armature.interpreter.check.TaskRecording.RecordedSlice;
import dev.armature.interpreter.check.TaskRecording.SourceStatement;
import dev.armature.planner.TimeSlice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The moment that a statement stands for: where one pass through it ends, or first collides.
 *
 * @param entry the one that the time is in, or at the end of
 * @param pass what the statement causes in that pass; a call may cause many entries
 * @param caused what it causes in all passes
 */
public record StatementMoment(
    PreviewItem item,
    Location statement,
    RecordedSlice entry,
    double time,
    List<RecordedSlice> pass,
    List<RecordedSlice> caused) {
  /** Chooses the pass that is nearest a time. One that collides comes before any that does not. */
  static StatementMoment of(PreviewItem item, Location statement, double near) {
    List<List<RecordedSlice>> passes = passes(item, statement);
    List<RecordedSlice> pass =
        Collections.min(
            passes,
            Comparator.comparing(
                    (List<RecordedSlice> some) ->
                        some.stream().noneMatch(StatementMoment::collides))
                .thenComparingDouble(some -> distance(some, near)));
    RecordedSlice entry =
        pass.stream()
            .filter(StatementMoment::collides)
            .findFirst()
            .orElse(pass.get(pass.size() - 1));
    TimeSlice slice = entry.slice();
    Collision collision = slice.collision();
    double time = collision == null ? slice.end() : slice.start() + collision.time();
    List<RecordedSlice> caused = passes.stream().flatMap(List::stream).toList();
    return new StatementMoment(item, statement, entry, time, List.copyOf(pass), caused);
  }

  /** The index of the arm that the statement is about. */
  public int armIndex() {
    return entry.statementAt(statement).orElseThrow().armIndex();
  }

  private static List<List<RecordedSlice>> passes(PreviewItem item, Location statement) {
    List<List<RecordedSlice>> passes = new ArrayList<>();
    List<RecordedSlice> pass = List.of();
    for (RecordedSlice entry : item.entries()) {
      SourceStatement cause = entry.statementAt(statement).orElse(null);
      if (cause != null) {
        if (pass.isEmpty() || !cause.ongoing()) {
          pass = new ArrayList<>();
          passes.add(pass);
        }
        pass.add(entry);
      }
    }
    return passes;
  }

  private static boolean collides(RecordedSlice entry) {
    return entry.slice().collision() != null;
  }

  private static double distance(List<RecordedSlice> pass, double time) {
    double before = pass.get(0).slice().start() - time;
    return Math.max(0, Math.max(before, time - pass.get(pass.size() - 1).slice().end()));
  }
}
