package dev.armature.runtime.run;

import dev.armature.base.AtomicFile;
import dev.armature.base.Csv;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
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
      row.append("time");
      chain.joints().forEach(joint -> row.append(',').append(Csv.text(joint.name())));
      row.append(",x,y,z,roll,pitch,yaw\n");
      started = true;
    }
    row.append(time);
    for (int i = 0; i < joints.size(); i++) {
      row.append(',').append(joints.get(i));
    }
    Pose tool = chain.forward(joints);
    append(tool.position());
    append(tool.rotation().rollPitchYaw());
    file.append(row.append('\n'));
  }

  private void append(Vector3 v) {
    row.append(',').append(v.x()).append(',').append(v.y()).append(',').append(v.z());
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
