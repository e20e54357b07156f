package dev.armature.runtime.check;

import dev.armature.base.Location;
import dev.armature.runtime.interpret.Stretch;
import java.util.List;

/**
 * What the arm did in a dry run, for showing and scrubbing. Immutable, and safe on any thread.
 *
 * <p>The first entry is the arm standing at its start, for no time. After an error the arm may jump
 * from one entry to the next.
 *
 * @param entries in order of time; empty if the task could not be set up
 * @param cutShort whether the task went on beyond what is kept
 */
public record Recording(List<Entry> entries, boolean cutShort) {
  /**
   * One stretch, and the text that caused it.
   *
   * @param places the statement, then each call that led to it
   */
  public record Entry(Stretch stretch, List<Location> places) {}

  public double duration() {
    return entries.isEmpty() ? 0 : entries.get(entries.size() - 1).stretch().end();
  }

  /** The last entry that starts at or before a time. There must be an entry. */
  public Entry at(double time) {
    int low = 0;
    int high = entries.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (entries.get(middle).stretch().start() <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return entries.get(low);
  }
}
