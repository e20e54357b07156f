package dev.armature.formats.table;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.base.Unit;
import dev.armature.formats.Amount;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Turns rows of text into a {@link NumberTable}. */
final class RowReader {
  private static final int MAX_ROWS = 1_000_000;
  private static final int MAX_NUMBERS = 10_000_000;

  private final Path file;
  private final List<Column> columns;
  private final Layout layout;
  private final int mostRows;
  private final DecimalMarks marks;
  private final List<NumberTable.Row> rows = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  RowReader(Path file, List<Column> columns, Layout layout, char separator) {
    this(file, columns, layout, separator, MAX_NUMBERS);
  }

  RowReader(Path file, List<Column> columns, Layout layout, char separator, int mostNumbers) {
    mostRows = Math.min(MAX_ROWS, mostNumbers / Math.max(1, columns.size()));
    this.file = file;
    this.columns = columns;
    this.layout = layout;
    marks = new DecimalMarks(separator);
  }

  void add(Line line) {
    Location where = Location.of(file, line.number());
    if (rows.size() == mostRows) {
      throw new InputException(
          "too-many-rows",
          "This table has more than "
              + mostRows
              + " rows, the limit for "
              + Show.count(columns.size(), "column")
              + ". Split it.",
          where);
    }
    List<String> cells = cells(line, where);
    double[] values = new double[columns.size()];
    for (int i = 0; i < values.length; i++) {
      Layout.Source source = layout.sources().get(i);
      String cell = source.index() < cells.size() ? cells.get(source.index()) : "";
      values[i] = value(cell, columns.get(i), source, where);
    }
    rows.add(new NumberTable.Row(line.number(), values));
  }

  /** Cells beyond the header mean that some have moved, as an unquoted comma makes them. */
  static void requireWithin(Line line, int width, Location where) {
    if (line.cells().size() > width) {
      throw new InputException(
          "wrong-count",
          "This row has %s cells, but the header has %s. Remove some, or name their columns."
              .formatted(line.cells().size(), width),
          where);
    }
  }

  private List<String> cells(Line line, Location where) {
    List<String> cells = line.cells();
    if (layout.width() > 0) {
      requireWithin(line, layout.width(), where);
      return cells;
    }
    // Margins, as Markdown has and a spreadsheet may, are empty cells.
    List<String> values = cells.stream().dropWhile(String::isEmpty).toList();
    if (values.size() != columns.size()) {
      throw new InputException(
          "wrong-count",
          "Expected %s but found %s. Give %s, with commas between them."
              .formatted(
                  Show.count(columns.size(), "value"),
                  values.size(),
                  Show.all(columns.stream().map(Column::name).toList())),
          where);
    }
    return values;
  }

  private double value(String cell, Column column, Layout.Source source, Location where) {
    Measure measure = column.measure();
    Amount amount =
        Amount.parse(marks.withPoint(cell, where), measure)
            .orElseThrow(
                () ->
                    new InputException(
                        "bad-number",
                        "%s is %s. Give %s."
                            .formatted(
                                column.name(),
                                cell.isEmpty() ? "empty" : Typed.quote(cell),
                                measure.describe()),
                        where));
    if (warnings.isEmpty()
        && measure == Measure.ANGLE
        && source.unit().orElse(Unit.RADIAN) == Unit.RADIAN
        && Measure.looksLikeDegrees(amount.bare())) {
      warnings.add(
          Diagnostic.warning(
              "degrees-suspected",
              "%s is %s, which is read as radians (%s). If you mean degrees, write %sdeg."
                  .formatted(column.name(), cell, Show.angle(amount.bare()), cell),
              where));
    }
    return amount.toSi(source.unit().orElse(measure.si()));
  }

  NumberTable finish() {
    marks.finish();
    if (rows.isEmpty()) {
      throw new InputException(
          "empty-table",
          "%s has no row of numbers. Give %s on each line."
              .formatted(file.getFileName(), Show.all(columns.stream().map(Column::name).toList())),
          Location.of(file));
    }
    return new NumberTable(rows, warnings);
  }
}
