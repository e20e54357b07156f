package dev.armature.formats.urdf;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which chain to take from a URDF tree, and what to add to it.
 *
 * @param base the link that stands still; chosen automatically if null
 * @param tip the link whose frame is the flange; chosen automatically if null
 * @param jointLimits a MoveIt {@code joint_limits.yaml}
 * @param packages more folders to search for ROS packages
 */
public record UrdfOptions(
    @Nullable String base, @Nullable String tip, @Nullable Path jointLimits, List<Path> packages) {
  public static final UrdfOptions NONE = new UrdfOptions(null, null, null);

  public UrdfOptions {
    packages = List.copyOf(packages);
  }

  public UrdfOptions(@Nullable String base, @Nullable String tip, @Nullable Path jointLimits) {
    this(base, tip, jointLimits, List.of());
  }
}
