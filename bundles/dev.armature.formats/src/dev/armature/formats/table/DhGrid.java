package dev.armature.formats.table;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.TextNormalizer;
import dev.armature.model.ModelCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The cells of a DH table by field, whether its joints run down the page or across it. */
final class DhGrid {
  /** A cell, with the heading of its column. */
  record DhCell(String text, ColumnHeading heading, Location location) {}

  private final Path file;
  private final List<TextRow> titles = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final List<Map<DhField, DhCell>> rows = new ArrayList<>();
  private final Map<DhField, Location> headingLocations = new EnumMap<>(DhField.class);
  private final List<DhCell> unknown = new ArrayList<>();

  DhGrid(Path file, List<TextRow> lines) {
    this.file = file;
    List<Long> counts = lines.stream().map(line -> parameters(line.cells().stream())).toList();
    long inHeader = counts.stream().max(Long::compare).orElse(0L);
    long inLabels = parameters(lines.stream().map(DhGrid::label));
    if (inHeader >= Math.max(2, inLabels)) {
      int header = counts.indexOf(inHeader);
      titles.addAll(lines.subList(0, header));
      readJointsAsRows(lines.get(header), lines.subList(header + 1, lines.size()));
    } else if (inLabels >= 2) {
      readJointsAsColumns(lines);
    } else {
      throw new InputException(
          DiagnosticCode.MISSING_COLUMN,
          "This table has no header that names its columns, and authors differ on their order. Add"
              + " a line such as: theta (deg), d (mm), a (mm), alpha (deg)",
          Location.of(file, lines.isEmpty() ? 1 : lines.get(0).number()));
    }
    checkColumns();
  }

  /** The lines that are not part of the table itself. */
  List<TextRow> titles() {
    return titles;
  }

  List<Map<DhField, DhCell>> rows() {
    return rows;
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  /** Where the header is. */
  Location location() {
    return headingLocations.values().iterator().next();
  }

  private static long parameters(Stream<String> cells) {
    return cells
        .map(DhField::of)
        .flatMap(Optional::stream)
        .filter(DhField::isParameter)
        .distinct()
        .count();
  }

  private static String label(TextRow line) {
    return line.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
  }

  private void readJointsAsRows(TextRow header, List<TextRow> below) {
    boolean hasUnits = !below.isEmpty() && ColumnHeading.isUnitRow(below.get(0));
    below.stream().filter(TextRow::isComment).forEach(titles::add);
    List<TextRow> body =
        below.stream().skip(hasUnits ? 1 : 0).filter(line -> !line.isComment()).toList();
    body.forEach(line -> RowReader.requireWithin(line, header.cells().size(), at(line)));
    for (int i = 0; i < header.cells().size(); i++) {
      int column = i;
      ColumnHeading heading =
          DhField.heading(header.cell(i)).withUnitCell(hasUnits ? below.get(0).cell(i) : "");
      List<DhCell> cells =
          body.stream().map(line -> new DhCell(line.cell(column), heading, at(line))).toList();
      add(new DhCell(header.cell(i), heading, at(header)), cells);
    }
  }

  private void readJointsAsColumns(List<TextRow> lines) {
    List<TextRow> body = new ArrayList<>();
    for (TextRow line : lines) {
      boolean isTitle = body.isEmpty() && DhField.of(label(line)).isEmpty();
      (isTitle || line.isComment() ? titles : body).add(line);
    }
    int width = body.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    int labels = body.isEmpty() ? 0 : body.get(0).cells().indexOf(label(body.get(0)));
    for (TextRow line : body) {
      ColumnHeading heading = DhField.heading(line.cell(labels));
      List<DhCell> cells = new ArrayList<>();
      for (int i = labels + 1; i < width; i++) {
        cells.add(new DhCell(line.cell(i), heading, at(line)));
      }
      add(new DhCell(line.cell(labels), heading, at(line)), cells);
    }
  }

  private void add(DhCell head, List<DhCell> cells) {
    if (cells.size() > ModelCheck.MAX_JOINTS) {
      throw new InputException(
          DiagnosticCode.TOO_MANY_JOINTS,
          "This table has more than " + ModelCheck.MAX_JOINTS + " joints, the limit. Remove some.",
          cells.get(ModelCheck.MAX_JOINTS).location());
    }
    DhField field = DhField.of(head.text()).orElse(null);
    if (field == null) {
      if (!head.text().isEmpty()) {
        unknown.add(head);
      }
      return;
    }
    if (headingLocations.put(field, head.location()) != null && field != DhField.NAME) {
      throw new InputException(
          DiagnosticCode.DUPLICATE_COLUMN,
          "%s is the second column for %s. Remove one."
              .formatted(TextNormalizer.quote(head.text()), name(field)),
          head.location());
    }
    for (int i = 0; i < cells.size(); i++) {
      if (i == rows.size()) {
        rows.add(new EnumMap<>(DhField.class));
      }
      rows.get(i).put(field, cells.get(i));
    }
  }

  /** A parameter without a column is zero, unless some other column might be it. */
  private void checkColumns() {
    if (rows.isEmpty()) {
      throw new InputException(
          DiagnosticCode.EMPTY_TABLE,
          "This table has no rows. Add one for each joint.",
          Location.of(file));
    }
    for (DhField field : List.of(DhField.THETA, DhField.D, DhField.A, DhField.ALPHA)) {
      boolean hasOffset = headingLocations.containsKey(DhField.OFFSET);
      if (headingLocations.containsKey(field) || field == DhField.THETA && hasOffset) {
        continue;
      }
      String message = "This table has no column '" + name(field) + "'";
      if (!unknown.isEmpty() || field == DhField.D && hasOffset) {
        String other = unknown.isEmpty() ? "offset" : unknown.get(0).text();
        throw new InputException(
            DiagnosticCode.MISSING_COLUMN,
            message
                + ". If "
                + TextNormalizer.quote(other)
                + " is that column, rename it; if not, add one.",
            location());
      }
      warnings.add(
          Diagnostic.of(
                  DiagnosticCode.MISSING_COLUMN,
                  message + ", so that is 0 on every row. Add it if it is not.",
                  location())
              .withSeverity(Diagnostic.Severity.WARNING));
    }
    for (DhCell head : unknown) {
      warnings.add(
          Diagnostic.of(
              DiagnosticCode.IGNORED_NAME,
              "Column %s is not read. Those that are: joint, type, theta, d, a, alpha, offset, range, min, max, speed, accel and jerk."
                  .formatted(TextNormalizer.quote(head.text())),
              head.location()));
    }
  }

  private static String name(DhField field) {
    return field.name().toLowerCase(Locale.ROOT);
  }

  private Location at(TextRow line) {
    return Location.of(file, line.number());
  }
}
