package dev.armature.render.preview;

import dev.armature.base.Location;
import dev.armature.interpreter.check.CheckReport;
import dev.armature.interpreter.check.TaskReport;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.RobotModel;
import dev.armature.scene.ArmWorld;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one check of a file has to show, and which of it each place in the text stands for. */
public final class PreviewModel {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "^[ \\t]*(?:arm|task|sequence|cell|tool|let)\\s+([^\\s({=:]+)", Pattern.MULTILINE);

  private final Path file;
  private final String text;
  private final List<PreviewItem> items;
  private final int[] lineStarts;

  private PreviewModel(Path file, String text, List<PreviewItem> items) {
    this.file = file;
    this.text = text;
    this.items = List.copyOf(items);
    Stream<Integer> later = Pattern.compile("\r\n?|\n").matcher(text).results().map(r -> r.end());
    lineStarts = Stream.concat(Stream.of(0), later).mapToInt(start -> start).toArray();
  }

  /** The file's tasks or, if it has none, its arms. It may read meshes, and so take a while. */
  public static PreviewModel of(Path file, String text, RobotModel model, CheckReport report) {
    List<PreviewItem> items = new ArrayList<>();
    for (TaskReport task : report.tasks()) {
      if (!task.recording().entries().isEmpty()) {
        items.add(
            new PreviewItem(task.name(), task.recording().entries().get(0).slice().world(), task));
      }
    }
    if (items.isEmpty()) {
      Cell cell =
          model.getCells().stream()
              .filter(c -> ModelCheck.of(c).isEmpty())
              .findFirst()
              .orElse(null);
      for (Arm arm : model.getArms()) {
        if (ModelCheck.of(arm).isEmpty()) {
          items.add(
              new PreviewItem(
                  arm.getName(), ArmWorld.of(CompiledArm.of(arm), arm.getTool(), cell), null));
        }
      }
    }
    return new PreviewModel(file, text, items);
  }

  public Path file() {
    return file;
  }

  /** The text that was checked, which offsets refer to. */
  public String text() {
    return text;
  }

  public List<PreviewItem> items() {
    return items;
  }

  public Optional<PreviewItem> item(String name) {
    return items.stream().filter(item -> item.name().equals(name)).findFirst();
  }

  /** The task or arm whose declaration an offset is in. */
  public Optional<PreviewItem> actAt(int offset) {
    String name = "";
    for (Matcher found = DECLARATION.matcher(text); found.find() && found.start() <= offset; ) {
      name = found.group(1);
    }
    return item(name);
  }

  /**
   * The cue of the statement on an offset's line, if the arm moves or waits in it. A sequence's
   * statement may run in several tasks and many times; the present act and time choose.
   */
  public Optional<StatementMoment> cueAt(int offset, PreviewItem present, double time) {
    for (PreviewItem item : Stream.concat(Stream.of(present), items.stream()).toList()) {
      Optional<Location> statement =
          item.entries().stream()
              .skip(item.startsAtStatement() ? 0 : 1)
              .flatMap(entry -> entry.places().stream())
              .distinct()
              .filter(place -> place.file().equals(file) && isOnLinesOf(place, offset))
              .min(Comparator.comparingInt(place -> gap(place, offset)));
      if (statement.isPresent()) {
        return Optional.of(StatementMoment.of(item, statement.get(), item == present ? time : 0));
      }
    }
    return Optional.empty();
  }

  /** Whether a cue's statement is a joint-space move, which alone can choose its configuration. */
  public boolean isMove(Location statement) {
    return text.startsWith("move", start(statement));
  }

  /** A location covers a statement's first line. It goes on in lines that are indented further. */
  private boolean isOnLinesOf(Location place, int offset) {
    int first = place.line() - 1;
    for (int line = first + 1; line < lineStarts.length && lineStarts[line] <= offset; line++) {
      if (indent(line) <= indent(first)) {
        return false;
      }
    }
    return offset >= lineStarts[first];
  }

  private int indent(int line) {
    int end = lineStarts[line];
    while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    return end - lineStarts[line];
  }

  private int gap(Location place, int offset) {
    return Math.max(0, Math.max(start(place) - offset, offset - start(place) - place.length()));
  }

  private int start(Location place) {
    return lineStarts[place.line() - 1] + place.column() - 1;
  }
}
