package dev.armature.interpreter.check;

import dev.armature.base.Location;
import dev.armature.planner.TimeSlice;
import java.util.List;
import java.util.Optional;

/**
 * What the arm did in a dry run, for showing and scrubbing. Immutable, and safe on any thread.
 *
 * <p>The first entry is the arm standing at its start, for no time. After an error the arm may jump
 * from one entry to the next.
 *
 * @param entries in order of time; empty if the task could not be set up
 * @param cutShort whether the task went on beyond what is kept
 */
public record TaskRecording(List<RecordedSlice> entries, boolean cutShort) {
  /**
   * One time slice, and the text that caused it.
   *
   * @param causes for each arm that is busy, its statement and then each call that led to that
   */
  public record RecordedSlice(TimeSlice slice, List<SourceStatement> causes) {
    public List<Location> places() {
      return causes.stream().map(SourceStatement::place).toList();
    }

    /** What a statement has to do with this time slice, if anything. */
    public Optional<SourceStatement> cause(Location statement) {
      return causes.stream().filter(cause -> cause.place.equals(statement)).findFirst();
    }
  }

  /**
   * A statement that is running.
   *
   * @param armIndex that of its arm
   * @param ongoing whether this very pass through it has caused earlier time slices
   */
  public record SourceStatement(Location place, int armIndex, boolean ongoing) {}

  public double duration() {
    return entries.isEmpty() ? 0 : entries.get(entries.size() - 1).slice().end();
  }

  /** The last entry that starts at or before a time. There must be an entry. */
  public RecordedSlice at(double time) {
    int low = 0;
    int high = entries.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (entries.get(middle).slice().start() <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return entries.get(low);
  }
}
