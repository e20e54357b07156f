package dev.armature.render.show;

import dev.armature.runtime.check.Recording;
import dev.armature.runtime.check.TaskReport;
import dev.armature.runtime.interpret.Lane;
import dev.armature.scene.World;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a file can show: a task, or an arm by itself.
 *
 * @param world as it is at the start
 * @param task one whose recording has an entry; null for an arm
 */
public record Act(String name, World world, @Nullable TaskReport task) {
  public Optional<Recording> recording() {
    return Optional.ofNullable(task).map(TaskReport::recording);
  }

  /** Without a {@code start} statement, the first entry's place is the whole task. */
  boolean startsAtStatement() {
    return task != null && !entries().get(0).places().contains(task.location());
  }

  /** Those of all its arms, at the start. */
  public List<World> worlds() {
    return task == null
        ? List.of(world)
        : entries().get(0).stretch().lanes().stream().map(Lane::world).toList();
  }

  public double duration() {
    return recording().map(Recording::duration).orElse(0.0);
  }

  public List<Recording.Entry> entries() {
    return recording().map(Recording::entries).orElse(List.of());
  }
}
