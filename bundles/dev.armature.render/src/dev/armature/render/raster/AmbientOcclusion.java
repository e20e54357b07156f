package dev.armature.render.raster;

/**
 * Finds how far a pixel lies in a hollow, from the depth of pixels round it, so that creases and
 * contacts can be darkened. Each sample of a picture looks another way, and together they blur.
 */
final class AmbientOcclusion {
  /** How far round it looks, as a share of the ground's radius. */
  private static final double REACH = 0.022;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final DepthBuffer depthBuffer;
  private final float reach;

  /** Towards a neighbour, in pixels for each unit of nearness. */
  private final float across;

  private final float down;

  AmbientOcclusion(
      DepthBuffer depthBuffer,
      Projection lens,
      RenderScene.GroundPlane ground,
      int sample,
      int samples) {
    this.depthBuffer = depthBuffer;
    reach = (float) (REACH * ground.radius() * (sample + 1) / samples);
    across = (float) (reach * lens.focal * Math.cos(sample * GOLDEN_ANGLE));
    down = (float) (reach * lens.focal * Math.sin(sample * GOLDEN_ANGLE));
  }

  /** From 0, on a flat or a bulge, to 1. */
  float at(int x, int y) {
    float nearness = depthBuffer.nearness[y * depthBuffer.width + x];
    int dx = (int) (across * nearness);
    int dy = (int) (down * nearness);
    return (between(x, y, dx, dy, nearness) + between(x, y, -dy, dx, nearness)) / 2;
  }

  /** On a plane, however steep, a pixel is exactly as near as the mean of two opposite ones. */
  private float between(int x, int y, int dx, int dy, float nearness) {
    float mean = (nearnessAt(x + dx, y + dy) + nearnessAt(x - dx, y - dy)) / 2;
    float sunk = (mean - nearness) / (nearness * nearness * reach);
    // What is far in front is another thing altogether, and makes no hollow.
    return sunk <= 0 ? 0 : sunk < 1 ? sunk : 1 / sunk;
  }

  private float nearnessAt(int x, int y) {
    boolean inside = x >= 0 && x < depthBuffer.width && y >= 0 && y < depthBuffer.height;
    return inside ? depthBuffer.nearness[y * depthBuffer.width + x] : 0;
  }
}
