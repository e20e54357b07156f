package dev.armature.runtime.run;

import dev.armature.base.AtomicFile;
import dev.armature.formats.table.PoseRows;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import java.nio.file.Path;

/**
 * Streams a run to CSV: time, each joint, then the tool's x, y, z, roll, pitch and yaw, in SI units
 * and with every digit. The file appears when the run ends, however it ends.
 */
final class TraceWriter implements AutoCloseable {
  private final AtomicFile file;
  private final StringBuilder row = new StringBuilder();
  private boolean started;

  TraceWriter(Path path) {
    file = AtomicFile.open(path);
  }

  void write(double time, JointVector joints, Chain chain) {
    row.setLength(0);
    if (!started) {
      row.append("time,").append(PoseRows.header(chain)).append('\n');
      started = true;
    }
    file.append(
        PoseRows.append(row.append(time).append(','), joints, chain.forward(joints)).append('\n'));
  }

  @Override
  public void close() {
    try (file) {
      if (started) {
        file.commit();
      }
    }
  }
}
