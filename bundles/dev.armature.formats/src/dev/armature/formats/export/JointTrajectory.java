package dev.armature.formats.export;

import dev.armature.base.AtomicFile;
import dev.armature.base.Show;
import dev.armature.formats.export.Timetable.Event;
import dev.armature.formats.export.Timetable.Row;
import dev.armature.formats.export.Timetable.Track;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Writes a timetable as a {@code trajectory_msgs/JointTrajectory} message in YAML. ROS's tools
 * refuse a key that the message lacks, so events are comments. A stamp of zero means "start now".
 */
public enum JointTrajectory {
  ROS_1("secs", "nsecs"),
  ROS_2("sec", "nanosec");

  private static final long NANOSECONDS = 1_000_000_000L;

  private final String whole;
  private final String fraction;

  JointTrajectory(String whole, String fraction) {
    this.whole = whole;
    this.fraction = fraction;
  }

  public void write(Timetable table, Path file) {
    try (AtomicFile out = AtomicFile.open(file)) {
      table.heading().forEach(line -> out.append("# " + line + "\n"));
      for (Event event : table.events()) {
        String what = event.signal().name() + " = " + Show.digits(event.value(), 9);
        String when = Show.fixed(event.row() / table.rate(), 6);
        out.append("# At " + when + " s: " + Literals.comment(what) + "\n");
      }
      out.append("header:\n  stamp: " + time(0) + "\n  frame_id: \"\"\n");
      out.append(
          table.tracks().stream()
              .map(Track::name)
              .map(Literals::yamlString)
              .collect(Collectors.joining(", ", "joint_names: [", "]\npoints:\n")));
      for (int i = 0; i < table.rows().size(); i++) {
        Row row = table.rows().get(i);
        out.append("  - positions: " + list(row.positions()));
        out.append("    velocities: " + list(row.velocities()));
        out.append("    accelerations: " + list(row.accelerations()));
        out.append("    time_from_start: " + time(i / table.rate()) + "\n");
      }
      out.commit();
    }
  }

  private String time(double seconds) {
    long all = Math.round(seconds * NANOSECONDS);
    return "{"
        + whole
        + ": "
        + all / NANOSECONDS
        + ", "
        + fraction
        + ": "
        + all % NANOSECONDS
        + "}";
  }

  private static String list(double[] values) {
    return Arrays.stream(values)
        .mapToObj(Literals::yamlFloat)
        .collect(Collectors.joining(", ", "[", "]\n"));
  }
}
