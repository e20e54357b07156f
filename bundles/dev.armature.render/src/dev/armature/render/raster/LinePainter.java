package dev.armature.render.raster;

import dev.armature.kinematics.Vector3;

/** Draws smooth lines and dots over shaded pixels, minding what is in front of them. */
final class LinePainter {
  /** A line on a surface counts as in front of it. */
  private static final double LIFT = 1.002;

  private static final int DOT_OPACITY = 120;

  private final Projection lens;
  private final DepthBuffer depthBuffer;
  private final int[] pixels;
  private final double scale;

  LinePainter(Projection lens, DepthBuffer depthBuffer, int[] pixels, double scale) {
    this.lens = lens;
    this.depthBuffer = depthBuffer;
    this.pixels = pixels;
    this.scale = scale;
  }

  void draw(RenderScene.Polyline stroke) {
    Vector3 from = null;
    for (Vector3 point : stroke.points()) {
      Vector3 to = lens.see(point);
      if (from != null && Math.max(from.z(), to.z()) > lens.near) {
        segment(project(cut(from, to)), project(cut(to, from)), stroke);
      }
      from = to;
    }
  }

  void draw(RenderScene.PointMarker dot) {
    Vector3 seen = lens.see(dot.position());
    if (seen.z() > lens.near) {
      Vector3 at = project(seen);
      int right = (int) Math.min(depthBuffer.width, at.x() + scale + 0.5);
      int bottom = (int) Math.min(depthBuffer.height, at.y() + scale + 0.5);
      for (int y = (int) Math.max(0, at.y() - scale + 0.5); y < bottom; y++) {
        for (int x = (int) Math.max(0, at.x() - scale + 0.5); x < right; x++) {
          int i = y * depthBuffer.width + x;
          if (at.z() > depthBuffer.nearness[i]) {
            pixels[i] = RgbColours.blend(pixels[i], dot.colour(), DOT_OPACITY);
          }
        }
      }
    }
  }

  /** An end of a segment, moved along it until it is not too near the eye. */
  private Vector3 cut(Vector3 end, Vector3 other) {
    return end.z() >= lens.near
        ? end
        : end.plus(other.minus(end).times((lens.near - end.z()) / (other.z() - end.z())));
  }

  /** Column, row and nearness. */
  private Vector3 project(Vector3 seen) {
    double nearness = 1 / seen.z();
    return new Vector3(
        lens.centreX + lens.focal * seen.x() * nearness,
        lens.centreY - lens.focal * seen.y() * nearness,
        nearness * LIFT);
  }

  /** Each pixel is covered according to its distance from the segment. */
  private void segment(Vector3 from, Vector3 to, RenderScene.Polyline stroke) {
    double reach = stroke.width() * scale / 2 + 0.5;
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double perSquare = 1 / (dx * dx + dy * dy + 1e-12);
    int bottom = (int) Math.min(depthBuffer.height, Math.max(from.y(), to.y()) + reach + 0.5);
    for (int y = (int) Math.max(0, Math.min(from.y(), to.y()) - reach + 0.5); y < bottom; y++) {
      double down = y + 0.5 - from.y();
      boolean level = Math.abs(dy) < 1e-6;
      double one = from.x() + (level ? 0 : dx * unit((down - reach) / dy));
      double other = from.x() + (level ? dx : dx * unit((down + reach) / dy));
      int right = (int) Math.min(depthBuffer.width, Math.max(one, other) + reach + 0.5);
      for (int x = (int) Math.max(0, Math.min(one, other) - reach + 0.5); x < right; x++) {
        double along = x + 0.5 - from.x();
        double t = unit((along * dx + down * dy) * perSquare);
        double offX = along - t * dx;
        double offY = down - t * dy;
        double cover = unit(reach - Math.sqrt(offX * offX + offY * offY));
        int i = y * depthBuffer.width + x;
        boolean hidden = from.z() + t * (to.z() - from.z()) < depthBuffer.nearness[i];
        int amount = (int) (256 * cover * (hidden ? stroke.hidden() : 1));
        pixels[i] = RgbColours.blend(pixels[i], stroke.colour(), amount);
      }
    }
  }

  private static double unit(double value) {
    return value < 0 ? 0 : value > 1 ? 1 : value;
  }
}
