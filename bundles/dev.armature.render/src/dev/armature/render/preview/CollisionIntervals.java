package dev.armature.render.preview;

import dev.armature.collision.Collision;
import dev.armature.interpreter.check.TaskRecording;
import dev.armature.planner.TimeSlice;
import dev.armature.scene.MultiArmWorld;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Works out when a task's collisions are shown during playback. */
public final class CollisionIntervals {
  /** Even a brief contact shows for this many seconds, or playback would skip it. */
  private static final double MIN_DISPLAY_TIME = 0.15;

  private CollisionIntervals() {}

  /**
   * From a time slice's first collision on, whatever is overlapping at a time since the task began.
   */
  public static Optional<Collision> at(TimeSlice slice, double time) {
    Collision first = slice.collision();
    if (first == null || time < slice.start() + first.time()) {
      return Optional.empty();
    }
    return time <= slice.start() + first.time() + MIN_DISPLAY_TIME
        ? Optional.of(first)
        : MultiArmWorld.check(slice.armsAt(time));
  }

  /** The times at which collisions begin, in order. */
  public static List<Double> times(TaskRecording recording) {
    List<Double> times = new ArrayList<>();
    for (TaskRecording.RecordedSlice entry : recording.slices()) {
      Collision collision = entry.slice().collision();
      if (collision != null) {
        times.add(entry.slice().start() + collision.time());
      }
    }
    return times;
  }
}
