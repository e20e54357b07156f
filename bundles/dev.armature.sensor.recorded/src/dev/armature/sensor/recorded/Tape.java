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
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The samples of a file, in the order of their times. There is at least one. */
final class Tape {
  private static final int MAX_MEGABYTES = 16;
  private static final int MAX_SAMPLES = 1_000_000;
  private static final int LONGEST_LINE = 100_000;
  private static final Pattern JSON = Pattern.compile("^[\\s\\[]*+\\{");

  /** A first time above this is a clock's reading, and becomes the start. */
  private static final double DAY = 86_400;

  private interface Visitor {
    void visit(JsonLine line) throws BadSample;
  }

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
      readJson(content);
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

  /**
   * The names are those of the first line that has the most. Lines are parsed twice, since they
   * would not all fit in memory.
   */
  private void readJson(String content) {
    eachLine(
        content,
        line -> {
          List<String> names = line.names();
          shape = names.size() > shape.numbers().size() ? Shape.of(names) : shape;
        });
    eachLine(content, line -> add(line.sample(line.time(), shape)));
  }

  private void eachLine(String content, Visitor visitor) {
    Iterator<String> texts = content.lines().iterator();
    for (int number = 1, count = 0; texts.hasNext(); number++) {
      String text = texts.next();
      if (isContent(text)) {
        requireRoom(++count, number);
        try {
          if (text.length() > LONGEST_LINE) {
            throw new BadSample(
                "it has " + text.length() + " characters, and the limit is " + LONGEST_LINE);
          }
          visitor.visit(JsonLine.parse(text));
        } catch (BadSample e) {
          throw refusal(number, e);
        }
      }
    }
  }

  private void requireRoom(int count, int line) {
    int values = 1 + shape.numbers().size();
    int most = Math.min(MAX_SAMPLES, Series.MAX_VALUES / values);
    if (count > most) {
      throw new InputException(
          "too-many-rows",
          ("This recording has more than " + most + " samples, the limit for ")
              + (Show.count(values, "value") + " in each. Split it."),
          Location.of(file, line));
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
