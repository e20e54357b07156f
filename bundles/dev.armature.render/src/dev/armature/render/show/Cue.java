package dev.armature.render.show;

import dev.armature.base.Location;
import dev.armature.collision.Collision;
import dev.armature.runtime.check.Recording.Cause;
import dev.armature.runtime.check.Recording.Entry;
import dev.armature.runtime.interpret.Stretch;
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
public record Cue(
    Act act, Location statement, Entry entry, double time, List<Entry> pass, List<Entry> caused) {
  /** Of the pass that is nearest a time. One that collides comes before any that does not. */
  static Cue of(Act act, Location statement, double near) {
    List<List<Entry>> passes = passes(act, statement);
    List<Entry> pass =
        Collections.min(
            passes,
            Comparator.comparing((List<Entry> some) -> some.stream().noneMatch(Cue::collides))
                .thenComparingDouble(some -> distance(some, near)));
    Entry entry = pass.stream().filter(Cue::collides).findFirst().orElse(pass.get(pass.size() - 1));
    Stretch stretch = entry.stretch();
    Collision collision = stretch.collision();
    double time = collision == null ? stretch.end() : stretch.start() + collision.time();
    List<Entry> caused = passes.stream().flatMap(List::stream).toList();
    return new Cue(act, statement, entry, time, List.copyOf(pass), caused);
  }

  /** The lane of the arm that the statement is about. */
  public int lane() {
    return entry.cause(statement).orElseThrow().lane();
  }

  private static List<List<Entry>> passes(Act act, Location statement) {
    List<List<Entry>> passes = new ArrayList<>();
    List<Entry> pass = List.of();
    for (Entry entry : act.entries()) {
      Cause cause = entry.cause(statement).orElse(null);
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

  private static boolean collides(Entry entry) {
    return entry.stretch().collision() != null;
  }

  private static double distance(List<Entry> pass, double time) {
    double before = pass.get(0).stretch().start() - time;
    return Math.max(0, Math.max(before, time - pass.get(pass.size() - 1).stretch().end()));
  }
}
