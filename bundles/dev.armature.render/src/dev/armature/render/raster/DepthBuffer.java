package dev.armature.render.raster;

import java.util.Arrays;

/**
 * A depth buffer that triangles are rasterized into. It keeps what is nearest at each pixel's
 * centre, so that shading is done once for each pixel, however many triangles lie behind it.
 */
final class DepthBuffer {
  /**
   * A vertex is x and y in pixels, its inverse depth, and two coordinates from 0 to 256 of its
   * normal.
   */
  static final int STRIDE = 5;

  final int width;
  final int height;

  /** Larger is nearer, and 0 is empty. It must vary linearly across a triangle's image. */
  final float[] inverseDepth;

  /**
   * The mesh instance's number from 1, then a byte for each coordinate of the normal; 0 is nothing.
   */
  final int[] surfaces;

  /** For each row, the columns that have been drawn on: from the first, to before the last. */
  final int[] starts;

  final int[] ends;

  DepthBuffer(int width, int height) {
    this.width = width;
    this.height = height;
    inverseDepth = new float[width * height];
    surfaces = new int[width * height];
    starts = new int[height];
    ends = new int[height];
    Arrays.fill(starts, width);
  }

  void clear() {
    clearSurfaces();
    for (int y = 0; y < height; y++) {
      if (starts[y] < ends[y]) {
        Arrays.fill(inverseDepth, y * width + starts[y], y * width + ends[y], 0);
      }
      starts[y] = width;
      ends[y] = 0;
    }
  }

  /** What has been drawn will still hide what is drawn behind it. */
  void clearSurfaces() {
    for (int y = 0; y < height; y++) {
      if (starts[y] < ends[y]) {
        Arrays.fill(surfaces, y * width + starts[y], y * width + ends[y], 0);
      }
    }
  }

  /** Draws the triangle of the vertices at three offsets, unless it faces away and is closed. */
  void drawTriangle(float[] v, int a, int b, int c, int instance, boolean closed) {
    float signedArea =
        (v[b] - v[a]) * (v[c + 1] - v[a + 1]) - (v[c] - v[a]) * (v[b + 1] - v[a + 1]);
    if (!(signedArea < 0 || signedArea > 0 && !closed)) {
      return;
    }
    int high = v[a + 1] <= v[b + 1] ? a : b;
    int low = a + b - high;
    int top = v[c + 1] < v[high + 1] ? c : high;
    int bottom = v[c + 1] >= v[low + 1] ? c : low;
    int first = firstCentre(v[top + 1], height);
    int end = firstCentre(v[bottom + 1], height);
    if (first < end) {
      // Complementing both bytes turns the normal round, for an open surface that is seen from
      // behind.
      rasterize(
          v,
          top,
          a + b + c - top - bottom,
          bottom,
          first,
          end,
          instance << 16 | (signedArea > 0 ? 0xFFFF : 0));
    }
  }

  /** Every edge is followed from its upper end, so triangles that share one leave no gap. */
  private void rasterize(float[] v, int top, int middle, int bottom, int first, int end, int mask) {
    float x0 = v[top];
    float y0 = v[top + 1];
    float x1 = v[middle] - x0;
    float y1 = v[middle + 1] - y0;
    float x2 = v[bottom] - x0;
    float y2 = v[bottom + 1] - y0;
    float perArea = 1 / (x1 * y2 - x2 * y1);
    float w1 = (v[middle + 2] - v[top + 2]) * perArea;
    float w2 = (v[bottom + 2] - v[top + 2]) * perArea;
    float s1 = (v[middle + 3] - v[top + 3]) * perArea;
    float s2 = (v[bottom + 3] - v[top + 3]) * perArea;
    float t1 = (v[middle + 4] - v[top + 4]) * perArea;
    float t2 = (v[bottom + 4] - v[top + 4]) * perArea;
    float wx = w1 * y2 - w2 * y1;
    float sx = s1 * y2 - s2 * y1;
    float tx = t1 * y2 - t2 * y1;
    float longSlope = x2 / y2;
    float upperSlope = x1 / y1;
    float lowerSlope = (v[bottom] - v[middle]) / (v[bottom + 1] - v[middle + 1]);
    for (int y = first; y < end; y++) {
      float down = y + 0.5f - y0;
      float past = y + 0.5f - v[middle + 1];
      int one = firstCentre(x0 + down * longSlope, width);
      int other =
          firstCentre(past < 0 ? x0 + down * upperSlope : v[middle] + past * lowerSlope, width);
      if (one != other) {
        int left = Math.min(one, other);
        int right = Math.max(one, other);
        starts[y] = Math.min(starts[y], left);
        ends[y] = Math.max(ends[y], right);
        float along = left + 0.5f - x0;
        float w = v[top + 2] + along * wx + down * (w2 * x1 - w1 * x2);
        float s = v[top + 3] + along * sx + down * (s2 * x1 - s1 * x2);
        float t = v[top + 4] + along * tx + down * (t2 * x1 - t1 * x2);
        for (int i = y * width + left, stop = y * width + right; i < stop; i++) {
          if (w > inverseDepth[i]) {
            inverseDepth[i] = w;
            surfaces[i] = mask ^ (((int) t & 0xFF) << 8 | (int) s & 0xFF);
          }
          w += wx;
          s += sx;
          t += tx;
        }
      }
    }
  }

  /** The first pixel whose centre is beyond a coordinate, kept from 0 to the limit. */
  private static int firstCentre(float coordinate, int limit) {
    return coordinate <= 0 ? 0 : Math.min(limit, (int) (coordinate + 0.5f));
  }
}
