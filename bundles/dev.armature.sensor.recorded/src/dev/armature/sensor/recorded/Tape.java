package dev.armature.sensor.recorded;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.base.UserFiles;
import dev.armature.formats.table.NumberTable;
import dev.armature.formats.table.Series;
import dev.armature.runtime.sensor.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The samples of a file, in the order of their times. There is at least one. */
final class Tape {
  private static final int MAX_MEGABYTES = 16;
  private static final Pattern JSON = Pattern.compile("^[\\s\\[]*+\\{");

  /** A first time above this is a clock's reading, and becomes the start. */
  private static final double DAY = 86_400;

  private final Path file;
  private final List<Sample> samples = new ArrayList<>();
  private List<Diagnostic> warnings = List.of();
  private Shape shape = Shape.of(List.of());
  private double origin;

  /**
   * Reads a table or lines of JSON, whichever the file holds.
   *
   * @throws InputException at the first thing wrong
   */
  Tape(Path file) {
    this.file = file;
    String content = UserFiles.readText(file, MAX_MEGABYTES).content();
    if (content.lines().filter(Tape::isContent).limit(2).anyMatch(JSON.asPredicate())) {
      readJson(content.lines().toList());
    } else {
      readTable(Series.parse(file, content));
    }
  }

  Shape shape() {
    return shape;
  }

  List<Sample> samples() {
    return samples;
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  private static boolean isContent(String line) {
    return !line.isBlank() && !line.startsWith("#") && !line.startsWith("//");
  }

  private void readTable(Series series) {
    shape = Shape.of(series.names());
    warnings = series.warnings();
    for (NumberTable.Row row : series.rows()) {
      double[] cells = row.values();
      Map<String, Double> values = new HashMap<>();
      for (int i = 1; i < cells.length; i++) {
        values.put(series.names().get(i - 1), cells[i]);
      }
      try {
        add(values.isEmpty() ? Sample.lost(cells[0]) : shape.sample(cells[0], values));
      } catch (BadSample e) {
        throw refusal(row.line(), e);
      }
    }
  }

  /** The names are those of the first line that has the most. */
  private void readJson(List<String> texts) {
    Map<Integer, JsonLine> lines = new LinkedHashMap<>();
    int number = 0;
    try {
      List<String> names = List.of();
      for (String text : texts) {
        number++;
        if (isContent(text)) {
          JsonLine line = JsonLine.parse(text);
          lines.put(number, line);
          names = line.names().size() > names.size() ? line.names() : names;
        }
      }
      shape = Shape.of(names);
      for (Map.Entry<Integer, JsonLine> line : lines.entrySet()) {
        number = line.getKey();
        add(line.getValue().sample(line.getValue().time(), shape));
      }
    } catch (BadSample e) {
      throw refusal(number, e);
    }
  }

  private void add(Sample sample) throws BadSample {
    if (samples.isEmpty() && sample.time() > DAY) {
      origin = sample.time();
    }
    double time = sample.time() - origin;
    double least = samples.isEmpty() ? 0 : samples.get(samples.size() - 1).time();
    if (time < least) {
      throw new BadSample(
          "its time of " + Show.time(sample.time()) + " is before " + Show.time(least + origin));
    }
    samples.add(sample.at(time));
  }

  private InputException refusal(int line, BadSample reason) {
    return new InputException(
        "bad-table",
        "This line is no sample, as " + reason.getMessage() + ". Correct or remove it.",
        Location.of(file, line));
  }
}
