package dev.armature.render.preview;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.workspace.WorkspaceSummary;
import dev.armature.render.raster.RenderScene.PointMarker;
import dev.armature.render.raster.RgbColours;
import java.util.ArrayList;
import java.util.List;

/**
 * Samples an arm's workspace as points that are coloured by manipulability: orange near
 * singularities, then green, and blue where it is highest.
 */
public final class WorkspaceCloud {
  private static final int LOW_COLOUR = 0xF07830;
  private static final int MIDDLE_COLOUR = 0x35B88A;
  private static final int HIGH_COLOUR = 0x3C78F0;

  private WorkspaceCloud() {}

  /** Gives the same points every time. */
  public static List<PointMarker> of(Chain chain) {
    List<WorkspaceSummary.WorkspaceSample> samples = new ArrayList<>();
    double max =
        WorkspaceSummary.sample(chain, WorkspaceSummary.DEFAULT_SAMPLES, 0, samples::add)
            .manipulability()
            .max();
    return samples.stream()
        .map(
            s ->
                new PointMarker(s.tip().position(), colour(max > 0 ? s.manipulability() / max : 1)))
        .toList();
  }

  /** Most postures are far below the best, so the scale is spread at its low end. */
  private static int colour(double share) {
    double level = 2 * Math.sqrt(share);
    return level < 1
        ? RgbColours.mix(LOW_COLOUR, MIDDLE_COLOUR, level)
        : RgbColours.mix(MIDDLE_COLOUR, HIGH_COLOUR, level - 1);
  }
}
