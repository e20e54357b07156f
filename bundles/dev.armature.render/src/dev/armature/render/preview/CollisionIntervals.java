package dev.armature.render.preview;

import dev.armature.collision.Collision;
import dev.armature.interpreter.check.TaskRecording;
import dev.armature.planner.TimeSlice;
import dev.armature.scene.MultiArmWorld;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** When a task's collisions show. */
public final class CollisionIntervals {
  /** Even a graze shows for this many seconds, or playing would skip it. */
  private static final double LINGER = 0.15;

  private CollisionIntervals() {}

  /**
   * From a stretch's first collision on, whatever is overlapping at a time since the task began.
   */
  public static Optional<Collision> at(TimeSlice slice, double time) {
    Collision first = slice.collision();
    if (first == null || time < slice.start() + first.time()) {
      return Optional.empty();
    }
    return time <= slice.start() + first.time() + LINGER
        ? Optional.of(first)
        : MultiArmWorld.check(slice.armsAt(time));
  }

  /** The moments at which they begin, in order. */
  public static List<Double> times(TaskRecording recording) {
    List<Double> times = new ArrayList<>();
    for (TaskRecording.RecordedSlice entry : recording.entries()) {
      Collision collision = entry.slice().collision();
      if (collision != null) {
        times.add(entry.slice().start() + collision.time());
      }
    }
    return times;
  }
}
