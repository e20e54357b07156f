package dev.armature.formats.table;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import java.nio.file.Path;
import java.util.List;

/**
 * Numbers over time: a table whose header names a time and whatever else there is. If it has x, y
 * and z, the columns of a pose are converted to SI units; all others are as written.
 *
 * @param names of the columns that hold numbers, without the time
 * @param rows each has its time in seconds and then a value for each name, or its time alone if it
 *     has a gap or says that nothing was seen
 */
public record TimeSeries(
    List<String> names, List<NumberTable.NumberRow> rows, List<Diagnostic> warnings) {
  /** Rows times columns, the time included. A sample takes far more memory than its numbers. */
  public static final int MAX_VALUES = 2_000_000;

  public TimeSeries {
    names = List.copyOf(names);
    rows = List.copyOf(rows);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads what {@link UserFiles} has read from a file.
   *
   * @throws InputException at the first error
   */
  public static TimeSeries parse(Path file, String content) {
    return new TimeSeriesReader(file, new RowSplitter(file, content)).read();
  }
}
