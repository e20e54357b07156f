package dev.armature.render.raster;

import static dev.armature.render.raster.DepthBuffer.STRIDE;

/** Puts meshes through a lens into a raster, cutting off what is too near the eye. */
final class MeshProjector {
  /**
   * A unit normal's coordinates come to just inside 0 to 256, so that rounding cannot wrap them.
   */
  static final float NORMAL_SCALE = 126;

  /** Where a see-through surface coincides with a solid one, it counts as behind it. */
  private static final float SET_BACK = 0.999f;

  private final float[] polygon = new float[4 * STRIDE];

  /** Vertices as a raster takes them; and the same with x, y and depth in the lens's frame. */
  private float[] flat = new float[0];

  private float[] solid = new float[0];
  private float focal;
  private float centreX;
  private float centreY;
  private float setBack;

  /** The shift is in pixels, for taking several samples of each. */
  void draw(
      RenderScene.MeshInstance item,
      int number,
      Projection lens,
      float shiftX,
      float shiftY,
      DepthBuffer depthBuffer) {
    focal = lens.focal;
    centreX = lens.centreX + shiftX;
    centreY = lens.centreY + shiftY;
    setBack = item.opacity() < 1 ? SET_BACK : 1;
    RenderMesh mesh = item.mesh();
    boolean cut = transform(mesh, lens.matrix(item.pose())) < lens.near;
    int[] triangles = mesh.triangles;
    for (int i = 0; i < triangles.length; i += 3) {
      int a = STRIDE * triangles[i];
      int b = STRIDE * triangles[i + 1];
      int c = STRIDE * triangles[i + 2];
      if (cut && Math.min(solid[a + 2], Math.min(solid[b + 2], solid[c + 2])) < lens.near) {
        int size = clip(c, a, lens.near, clip(b, c, lens.near, clip(a, b, lens.near, 0)));
        for (int last = 2 * STRIDE; last < size; last += STRIDE) {
          depthBuffer.triangle(polygon, 0, last - STRIDE, last, number, false);
        }
      } else {
        depthBuffer.triangle(flat, a, b, c, number, mesh.closed && !cut);
      }
    }
  }

  /** Returns the least depth. */
  private float transform(RenderMesh mesh, float[] m) {
    float[] p = mesh.positions;
    float[] n = mesh.normals;
    if (flat.length < p.length / 3 * STRIDE) {
      flat = new float[p.length / 3 * STRIDE];
      solid = new float[flat.length];
    }
    float least = Float.POSITIVE_INFINITY;
    for (int i = 0, at = 0; i < p.length; i += 3, at += STRIDE) {
      solid[at] = m[0] * p[i] + m[1] * p[i + 1] + m[2] * p[i + 2] + m[3];
      solid[at + 1] = m[4] * p[i] + m[5] * p[i + 1] + m[6] * p[i + 2] + m[7];
      solid[at + 2] = m[8] * p[i] + m[9] * p[i + 1] + m[10] * p[i + 2] + m[11];
      solid[at + 3] = 128 + NORMAL_SCALE * (m[0] * n[i] + m[1] * n[i + 1] + m[2] * n[i + 2]);
      solid[at + 4] = 128 + NORMAL_SCALE * (m[4] * n[i] + m[5] * n[i + 1] + m[6] * n[i + 2]);
      if (solid[at + 2] < least) {
        least = solid[at + 2];
      }
      project(solid, flat, at);
    }
    return least;
  }

  private void project(float[] from, float[] to, int at) {
    float nearness = 1 / from[at + 2];
    to[at] = centreX + focal * from[at] * nearness;
    to[at + 1] = centreY - focal * from[at + 1] * nearness;
    to[at + 2] = nearness * setBack;
    to[at + 3] = from[at + 3];
    to[at + 4] = from[at + 4];
  }

  /** One step of Sutherland and Hodgman's clipping: adds an edge's vertices, returns the size. */
  private int clip(int from, int to, float near, int size) {
    int end = size;
    boolean inside = solid[from + 2] >= near;
    if (inside) {
      System.arraycopy(flat, from, polygon, end, STRIDE);
      end += STRIDE;
    }
    if (inside != solid[to + 2] >= near) {
      int kept = inside ? from : to;
      int lost = inside ? to : from;
      float fraction = (near - solid[kept + 2]) / (solid[lost + 2] - solid[kept + 2]);
      for (int i = 0; i < STRIDE; i++) {
        polygon[end + i] = solid[kept + i] + fraction * (solid[lost + i] - solid[kept + i]);
      }
      project(polygon, polygon, end);
      end += STRIDE;
    }
    return end;
  }
}
