package dev.armature.sensor.recorded;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.UserFiles;
import dev.armature.formats.table.NumberTable;
import dev.armature.formats.table.TimeSeries;
import dev.armature.runtime.sensor.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Holds the samples of a file, in the order of their times. There is at least one. */
final class SampleRecording {
  private static final int MAX_MEGABYTES = 16;
  private static final int MAX_SAMPLES = 1_000_000;
  private static final int MAX_LINE_LENGTH = 100_000;
  private static final Pattern JSON = Pattern.compile("^[\\s\\[]*+\\{");

  /** A first time above this is a clock's reading, and becomes the start. */
  private static final double DAY = 86_400;

  private interface LineVisitor {
    void visit(JsonSampleParser line) throws InvalidSampleException;
  }

  private final Path file;
  private final List<Sample> samples = new ArrayList<>();
  private List<Diagnostic> warnings = List.of();
  private SampleSchema schema = SampleSchema.of(List.of());
  private double origin;

  /**
   * Reads a table or lines of JSON, whichever the file holds.
   *
   * @throws InputException at the first thing wrong
   */
  SampleRecording(Path file) {
    this.file = file;
    String content = UserFiles.readText(file, MAX_MEGABYTES).content();
    if (content.lines().filter(SampleRecording::isContent).limit(2).anyMatch(JSON.asPredicate())) {
      readJson(content);
    } else {
      readTable(TimeSeries.parse(file, content));
    }
  }

  SampleSchema schema() {
    return schema;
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

  private void readTable(TimeSeries series) {
    schema = SampleSchema.of(series.names());
    warnings = series.warnings();
    for (NumberTable.NumberRow row : series.rows()) {
      double[] cells = row.values();
      Map<String, Double> values = new HashMap<>();
      for (int i = 1; i < cells.length; i++) {
        values.put(series.names().get(i - 1), cells[i]);
      }
      try {
        add(values.isEmpty() ? Sample.lost(cells[0]) : schema.sample(cells[0], values));
      } catch (InvalidSampleException e) {
        throw invalidLine(row.line(), e);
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
          schema = names.size() > schema.numbers().size() ? SampleSchema.of(names) : schema;
        });
    eachLine(content, line -> add(line.sample(line.time(), schema)));
  }

  private void eachLine(String content, LineVisitor visitor) {
    Iterator<String> texts = content.lines().iterator();
    for (int number = 1, count = 0; texts.hasNext(); number++) {
      String text = texts.next();
      if (isContent(text)) {
        checkSampleCount(++count, number);
        try {
          if (text.length() > MAX_LINE_LENGTH) {
            throw new InvalidSampleException(
                "it has " + text.length() + " characters, and the limit is " + MAX_LINE_LENGTH);
          }
          visitor.visit(JsonSampleParser.parse(text));
        } catch (InvalidSampleException e) {
          throw invalidLine(number, e);
        }
      }
    }
  }

  private void checkSampleCount(int count, int line) {
    int values = 1 + schema.numbers().size();
    int maxSamples = Math.min(MAX_SAMPLES, TimeSeries.MAX_VALUES / values);
    if (count > maxSamples) {
      throw new InputException(
          DiagnosticCode.TOO_MANY_ROWS,
          ("This recording has more than " + maxSamples + " samples, the limit for ")
              + (DisplayFormat.pluralize(values, "value") + " in each. Split it."),
          Location.of(file, line));
    }
  }

  private void add(Sample sample) throws InvalidSampleException {
    if (samples.isEmpty() && sample.time() > DAY) {
      origin = sample.time();
    }
    double time = sample.time() - origin;
    double earliest = samples.isEmpty() ? 0 : samples.get(samples.size() - 1).time();
    if (time < earliest) {
      throw new InvalidSampleException(
          "its time of "
              + DisplayFormat.time(sample.time())
              + " is before "
              + DisplayFormat.time(earliest + origin));
    }
    samples.add(sample.at(time));
  }

  private InputException invalidLine(int line, InvalidSampleException reason) {
    return new InputException(
        DiagnosticCode.BAD_TABLE,
        "This line is no sample, as " + reason.getMessage() + ". Correct or remove it.",
        Location.of(file, line));
  }
}
