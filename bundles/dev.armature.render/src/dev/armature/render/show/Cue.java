package dev.armature.render.show;

import dev.armature.base.Location;
import dev.armature.collision.Collision;
import dev.armature.runtime.check.Recording.Entry;
import dev.armature.runtime.interpret.Stretch;
import java.util.List;

/**
 * The moment that a statement stands for: where one pass through it ends, or first collides.
 *
 * @param entry the one that the time is in, or at the end of
 * @param caused all that the statement causes, in every pass
 */
public record Cue(Act act, Location statement, Entry entry, double time, List<Entry> caused) {
  /** Of the pass that is nearest a time, unless only another one collides. */
  static Cue of(Act act, Location statement, double near) {
    List<Entry> caused =
        act.entries().stream().filter(entry -> entry.places().contains(statement)).toList();
    Entry best = caused.get(0);
    for (int i = 1; i < caused.size(); i++) {
      Entry entry = caused.get(i);
      boolean nearer = distance(entry, near) < distance(best, near);
      boolean goesOn = best == caused.get(i - 1) && continues(best, entry, statement);
      if (collides(best) == collides(entry)
          ? nearer || goesOn && !collides(best)
          : collides(entry)) {
        best = entry;
      }
    }
    Stretch stretch = best.stretch();
    Collision collision = stretch.collision();
    double time = collision == null ? stretch.end() : stretch.start() + collision.time();
    return new Cue(act, statement, best, time, caused);
  }

  /** Whether two entries are made one after the other by the sequence that a statement calls. */
  private static boolean continues(Entry before, Entry entry, Location statement) {
    return Math.abs(entry.stretch().start() - before.stretch().end()) < 1e-9
        && !entry.places().get(0).equals(statement)
        && !entry.places().equals(before.places());
  }

  private static boolean collides(Entry entry) {
    return entry.stretch().collision() != null;
  }

  private static double distance(Entry entry, double time) {
    return Math.max(0, Math.max(entry.stretch().start() - time, time - entry.stretch().end()));
  }
}
