package dev.armature.render.show;

import dev.armature.base.Location;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.RobotModel;
import dev.armature.runtime.check.CheckReport;
import dev.armature.runtime.check.TaskReport;
import dev.armature.scene.World;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one check of a file has to show, and which of it each place in the text stands for. */
public final class Playbill {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "^[ \\t]*(?:arm|task|sequence|cell|tool|let)\\s+([^\\s({=:]+)", Pattern.MULTILINE);

  private final Path file;
  private final String text;
  private final List<Act> acts;
  private final int[] lineStarts;

  private Playbill(Path file, String text, List<Act> acts) {
    this.file = file;
    this.text = text;
    this.acts = List.copyOf(acts);
    Stream<Integer> later = Pattern.compile("\r\n?|\n").matcher(text).results().map(r -> r.end());
    lineStarts = Stream.concat(Stream.of(0), later).mapToInt(start -> start).toArray();
  }

  /** The file's tasks or, if it has none, its arms. It may read meshes, and so take a while. */
  public static Playbill of(Path file, String text, RobotModel model, CheckReport report) {
    List<Act> acts = new ArrayList<>();
    for (TaskReport task : report.tasks()) {
      if (!task.recording().entries().isEmpty()) {
        acts.add(new Act(task.name(), task.recording().entries().get(0).stretch().world(), task));
      }
    }
    if (acts.isEmpty()) {
      Cell cell =
          model.getCells().stream()
              .filter(c -> ModelCheck.of(c).isEmpty())
              .findFirst()
              .orElse(null);
      for (Arm arm : model.getArms()) {
        if (ModelCheck.of(arm).isEmpty()) {
          acts.add(
              new Act(arm.getName(), World.of(CompiledArm.of(arm), arm.getTool(), cell), null));
        }
      }
    }
    return new Playbill(file, text, acts);
  }

  public Path file() {
    return file;
  }

  /** The text that was checked, which offsets refer to. */
  public String text() {
    return text;
  }

  public List<Act> acts() {
    return acts;
  }

  public Optional<Act> act(String name) {
    return acts.stream().filter(act -> act.name().equals(name)).findFirst();
  }

  /** The task or arm whose declaration an offset is in. */
  public Optional<Act> actAt(int offset) {
    String name = "";
    for (Matcher found = DECLARATION.matcher(text); found.find() && found.start() <= offset; ) {
      name = found.group(1);
    }
    return act(name);
  }

  /**
   * The cue of the statement on an offset's line, if the arm moves or waits in it. A sequence's
   * statement may run in several tasks and many times; the present act and time choose.
   */
  public Optional<Cue> cueAt(int offset, Act present, double time) {
    for (Act act : Stream.concat(Stream.of(present), acts.stream()).toList()) {
      Optional<Location> statement =
          act.entries().stream()
              .skip(act.startsAtStatement() ? 0 : 1)
              .flatMap(entry -> entry.places().stream())
              .distinct()
              .filter(place -> place.file().equals(file) && isOnLinesOf(place, offset))
              .min(Comparator.comparingInt(place -> gap(place, offset)));
      if (statement.isPresent()) {
        return Optional.of(Cue.of(act, statement.get(), act == present ? time : 0));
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
