package dev.armature.render.preview;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.workspace.WorkspaceSummary;
import dev.armature.render.raster.RenderScene.PointMarker;
import dev.armature.render.raster.RgbColours;
import java.util.ArrayList;
import java.util.List;

/**
 * An arm's workspace as dots: orange near singularities, through green, to blue where it is free.
 */
public final class WorkspaceCloud {
  private static final int STIFF = 0xF07830;
  private static final int MIDDLING = 0x35B88A;
  private static final int FREE = 0x3C78F0;

  private WorkspaceCloud() {}

  /** The same dots every time. */
  public static List<PointMarker> of(Chain chain) {
    List<WorkspaceSummary.WorkspaceSample> samples = new ArrayList<>();
    double most =
        WorkspaceSummary.sample(chain, WorkspaceSummary.DEFAULT_SAMPLES, 0, samples::add)
            .manipulability()
            .most();
    return samples.stream()
        .map(
            s ->
                new PointMarker(
                    s.tip().position(), colour(most > 0 ? s.manipulability() / most : 1)))
        .toList();
  }

  /** Most postures are far below the best, so the scale is spread at its low end. */
  private static int colour(double share) {
    double level = 2 * Math.sqrt(share);
    return level < 1
        ? RgbColours.mix(STIFF, MIDDLING, level)
        : RgbColours.mix(MIDDLING, FREE, level - 1);
  }
}
