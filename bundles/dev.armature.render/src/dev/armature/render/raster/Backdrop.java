package dev.armature.render.raster;

import dev.armature.kinematics.Vector3;
import java.util.Arrays;

/**
 * The background, and a floor with a grid that fades into it. The camera never rolls, so a row of
 * pixels is a straight line on the floor, crossed in even steps.
 */
final class Backdrop {
  /** The floor fades out at this many times the ground's radius. */
  private static final double EXTENT = 1.5;

  private static final int LINES_PER_MAJOR = 5;

  /** Keeps grid coordinates positive, so that a cast rounds them. A multiple of the above. */
  private static final int OFFSET = 100;

  private final Scene.Ground ground;
  private final Theme theme;
  private final Lens lens;
  private final Shadows shadows;
  private final double lineWidth;
  private final double spacing;
  private final int floor;

  Backdrop(Scene.Ground ground, Theme theme, Lens lens, Shadows shadows, double scale) {
    this.ground = ground;
    this.theme = theme;
    this.lens = lens;
    this.shadows = shadows;
    lineWidth = 0.5 + 0.5 * scale;
    spacing = ground.spacing();
    boolean clean = ground.stain() == Scene.Ground.CLEAN;
    floor = clean ? theme.floor() : Rgb.mix(theme.floor(), ground.stain(), 0.5);
  }

  void paint(int[] pixels, int width, int height) {
    for (int y = 0; y < height; y++) {
      int background = Rgb.mix(theme.top(), theme.bottom(), (double) y / height);
      Arrays.fill(pixels, y * width, (y + 1) * width, background);
      double depth = depthAt(y + 0.5);
      if (depth > 0 && depthAt(y + 1.5) > 0 && Double.isFinite(depth)) {
        paintRow(pixels, y, width, depth, background);
      }
    }
  }

  private void paintRow(int[] pixels, int y, int width, double depth, int background) {
    Vector3 start = lens.eye.plus(lens.ray(0.5, y + 0.5).times(depth));
    Vector3 step = lens.right.times(depth / lens.focal);
    // The row's nearest approach to the centre gives the chord on which the floor shows.
    double extent = EXTENT * ground.radius();
    Vector3 toCentre = ground.centre().minus(start);
    double nearest = toCentre.dot(step) / step.dot(step);
    double inside = 1 - Math.pow(toCentre.distanceTo(step.times(nearest)) / extent, 2);
    if (!(inside > 0)) {
      return;
    }
    double halfChord = Math.sqrt(inside) * extent / step.norm();
    int first = (int) Math.max(0, Math.ceil(nearest - halfChord));
    int end = (int) Math.min(width, Math.floor(nearest + halfChord));
    double below = depthAt(y + 1.5);
    Vector3 down = lens.eye.plus(lens.ray(0.5, y + 1.5).times(below)).minus(start);
    Vector3 spread = step.times(below / depth - 1);
    var alongX = new Lines(start.x(), step.x(), down.x(), spread.x(), ground.centre().x());
    var alongY = new Lines(start.y(), step.y(), down.y(), spread.y(), ground.centre().y());
    Vector3 shadow = shadows.place(start);
    Vector3 shadowStep = shadows.direction(step);
    float column = (float) shadow.x();
    float row = (float) shadow.y();
    float columnStep = (float) shadowStep.x();
    float rowStep = (float) shadowStep.y();
    float falloff = (float) (inside / (halfChord * halfChord));
    float middle = (float) nearest;
    float most = (float) inside;
    float darkness = (float) theme.shadow();
    int grid = theme.grid();
    float x = first;
    for (int i = y * width + first; i < y * width + end; i++, x++) {
      float room = most - falloff * (x - middle) * (x - middle);
      float fade = 256 * room * room;
      int colour = Rgb.blend(background, floor, (int) fade);
      float one = alongX.at(x);
      float other = alongY.at(x);
      if (one + other > 0) {
        colour = Rgb.blend(colour, grid, (int) (fade * (one > other ? one : other)));
      }
      float shade = shadows.onFloor(column + x * columnStep, row + x * rowStep);
      pixels[i] = shade > 0 ? Rgb.blend(colour, 0x060A14, (int) (fade * darkness * shade)) : colour;
    }
  }

  private double depthAt(double y) {
    return (ground.centre().z() - lens.eye.z()) / lens.ray(0, y).z();
  }

  /** One family of grid lines, along one row. Lengths are in grid squares. */
  private final class Lines {
    private final float start;
    private final float step;
    private final float across;
    private final float down;
    private final float spread;

    /** The step is to the next pixel; down is to the next row, and grows by the spread. */
    Lines(double start, double step, double down, double spread, double centre) {
      double major = LINES_PER_MAJOR * spacing;
      this.start = (float) ((start - Math.rint(centre / major) * major) / spacing + OFFSET);
      this.step = (float) (step / spacing);
      across = (float) (lineWidth * Math.abs(step) / spacing);
      this.down = (float) (lineWidth * down / spacing);
      this.spread = (float) (lineWidth * spread / spacing);
    }

    /** How strongly a line shows at a pixel. Lines fade as they crowd, before they can shimmer. */
    float at(float x) {
      float place = start + x * step;
      int line = (int) (place + 0.5f);
      float distance = Math.abs(place - line);
      float reach = across + Math.abs(down + x * spread);
      if (distance >= reach || reach >= 0.33f) {
        return 0;
      }
      return (1 - distance / reach)
          * (1 - 3 * reach)
          * (line % LINES_PER_MAJOR == 0 ? 0.9f : 0.45f);
    }
  }
}
