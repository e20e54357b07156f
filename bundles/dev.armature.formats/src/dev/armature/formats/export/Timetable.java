package dev.armature.formats.export;

import dev.armature.base.Show;
import dev.armature.kinematics.JointKind;
import java.util.ArrayList;
import java.util.List;

/**
 * A task as a table: the joints at a fixed rate, and what is switched when. In SI units.
 *
 * @param rate rows a second, in whole thousandths; the first row is at time zero
 * @param rows at least one
 * @param events in the order of their rows
 * @param notes sentences that whoever uses the table must read
 */
public record Timetable(
    String task,
    double rate,
    List<Track> tracks,
    List<Row> rows,
    List<Event> events,
    List<String> notes) {

  /** One joint's column. */
  public record Track(String name, JointKind kind) {
    String unit() {
      return kind == JointKind.REVOLUTE ? "rad" : "m";
    }
  }

  /** A value for each track. The arrays are not copied, and must be left as they are. */
  public record Row(double[] positions, double[] velocities, double[] accelerations) {}

  /** A gripper, which is 1 when closed, or an output. */
  public record Signal(String name, boolean gripper) {}

  /** A signal takes a value at a row's time. */
  public record Event(int row, Signal signal, double value) {}

  public double duration() {
    return (rows.size() - 1) / rate;
  }

  /** The signals that change, in the order of their first events. */
  public List<Signal> signals() {
    return events.stream().map(Event::signal).distinct().toList();
  }

  /** "101.5 s in 5076 rows at 50 Hz, 6 joints, 2 events". */
  public String summary() {
    return Show.time(duration())
        + (" in " + Show.count(rows.size(), "row") + " at " + Show.fixed(rate, 3) + " Hz, ")
        + (Show.count(tracks.size(), "joint") + ", " + Show.count(events.size(), "event"));
  }

  /** The lines of a file's first comment. */
  List<String> heading() {
    List<String> lines = new ArrayList<>();
    lines.add("Task " + task + ", exported by Armature: " + summary() + ".");
    lines.add("Bring the arm to the first row slowly before you play the rest.");
    lines.addAll(notes);
    return lines.stream().map(Literals::comment).toList();
  }
}
