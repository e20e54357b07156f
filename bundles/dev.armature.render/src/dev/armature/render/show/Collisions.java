package dev.armature.render.show;

import dev.armature.collision.Collision;
import dev.armature.runtime.check.Recording;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.scene.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** When a task's collisions show. */
public final class Collisions {
  /** Even a graze shows for this many seconds, or playing would skip it. */
  private static final double LINGER = 0.15;

  private Collisions() {}

  /**
   * From a stretch's first collision on, whatever is overlapping at a time since the task began.
   */
  public static Optional<Collision> at(Stretch stretch, double time) {
    Collision first = stretch.collision();
    if (first == null || time < stretch.start() + first.time()) {
      return Optional.empty();
    }
    return time <= stretch.start() + first.time() + LINGER
        ? Optional.of(first)
        : Crew.check(stretch.armsAt(time));
  }

  /** The moments at which they begin, in order. */
  public static List<Double> times(Recording recording) {
    List<Double> times = new ArrayList<>();
    for (Recording.Entry entry : recording.entries()) {
      Collision collision = entry.stretch().collision();
      if (collision != null) {
        times.add(entry.stretch().start() + collision.time());
      }
    }
    return times;
  }
}
