package dev.armature.formats.export;

import dev.armature.base.AtomicFile;
import dev.armature.base.DisplayFormat;
import dev.armature.formats.export.TrajectoryTable.ArmColumns;
import dev.armature.formats.export.TrajectoryTable.SignalEvent;
import dev.armature.formats.export.TrajectoryTable.TrajectoryRow;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Writes a timetable as a {@code trajectory_msgs/JointTrajectory} message in YAML. ROS's tools
 * refuse a key that the message lacks, so events are comments. A stamp of zero means "start now".
 */
public enum JointTrajectoryWriter {
  ROS_1("secs", "nsecs"),
  ROS_2("sec", "nanosec");

  private static final long NANOSECONDS = 1_000_000_000L;

  private final String whole;
  private final String fraction;

  JointTrajectoryWriter(String whole, String fraction) {
    this.whole = whole;
    this.fraction = fraction;
  }

  public void write(TrajectoryTable table, Path file) {
    try (AtomicFile out = AtomicFile.open(file)) {
      table.heading().forEach(line -> out.append("# " + line + "\n"));
      for (SignalEvent event : table.events()) {
        String what = event.signal().name() + " = " + DisplayFormat.digits(event.value(), 9);
        String when = DisplayFormat.fixed(event.row() / table.rate(), 6);
        out.append("# At " + when + " s: " + LiteralEscaper.comment(what) + "\n");
      }
      out.append("header:\n  stamp: " + time(0) + "\n  frame_id: \"\"\n");
      out.append(
          table.tracks().stream()
              .map(ArmColumns::name)
              .map(LiteralEscaper::yamlString)
              .collect(Collectors.joining(", ", "joint_names: [", "]\npoints:\n")));
      for (int i = 0; i < table.rows().size(); i++) {
        TrajectoryRow row = table.rows().get(i);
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
        .mapToObj(LiteralEscaper::yamlFloat)
        .collect(Collectors.joining(", ", "[", "]\n"));
  }
}
