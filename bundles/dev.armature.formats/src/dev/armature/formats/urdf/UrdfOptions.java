package dev.armature.formats.urdf;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which chain to take from a URDF tree, and what to add to it.
 *
 * @param base the link that stands still; chosen automatically if null
 * @param tip the link whose frame is the flange; chosen automatically if null
 * @param jointLimits a MoveIt {@code joint_limits.yaml}
 */
public record UrdfOptions(@Nullable String base, @Nullable String tip, @Nullable Path jointLimits) {
  public static final UrdfOptions NONE = new UrdfOptions(null, null, null);
}
