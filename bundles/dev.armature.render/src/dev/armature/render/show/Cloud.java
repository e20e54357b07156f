package dev.armature.render.show;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.workspace.Workspace;
import dev.armature.render.raster.Rgb;
import dev.armature.render.raster.Scene.Dot;
import java.util.ArrayList;
import java.util.List;

/**
 * An arm's workspace as dots: orange near singularities, through green, to blue where it is free.
 */
public final class Cloud {
  private static final int STIFF = 0xF07830;
  private static final int MIDDLING = 0x35B88A;
  private static final int FREE = 0x3C78F0;

  private Cloud() {}

  /** The same dots every time. */
  public static List<Dot> of(Chain chain) {
    List<Workspace.Sample> samples = new ArrayList<>();
    double most =
        Workspace.sample(chain, Workspace.DEFAULT_SAMPLES, 0, samples::add).manipulability().most();
    return samples.stream()
        .map(s -> new Dot(s.tip().position(), colour(most > 0 ? s.manipulability() / most : 1)))
        .toList();
  }

  /** Most postures are far below the best, so the scale is spread at its low end. */
  private static int colour(double share) {
    double level = 2 * Math.sqrt(share);
    return level < 1 ? Rgb.mix(STIFF, MIDDLING, level) : Rgb.mix(MIDDLING, FREE, level - 1);
  }
}
