package dev.armature.render.raster;

import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.List;

/** Makes a solid by revolving a profile about Z. The profile runs upwards, from axis to axis. */
public final class RevolvedMeshBuilder {
  private static final int SIDES = 36;

  /** In a quarter turn of an arc that is as large as the solid. A small rounding gets fewer. */
  private static final int MAX_ARC_STEPS = 8;

  /** A point of the profile, and how far its normal points above the horizontal. */
  private record ProfilePoint(double radius, double z, double slope) {}

  private final List<ProfilePoint> rings = new ArrayList<>();
  private double radius;
  private double z;

  /** Starts on the axis. */
  public RevolvedMeshBuilder(double z) {
    this.z = z;
  }

  /** A cylinder between two heights, with its rims rounded off. */
  public static RenderMesh cylinder(double radius, double bottom, double top, double rounding) {
    double round = Math.min(rounding, Math.min(radius, (top - bottom) / 2));
    return new RevolvedMeshBuilder(bottom)
        .arc(radius - round, bottom + round, round, -Math.PI / 2, 0)
        .arc(radius - round, top - round, round, 0, Math.PI / 2)
        .close();
  }

  /** Goes straight on to a point. */
  public RevolvedMeshBuilder to(double nextRadius, double nextZ) {
    if (Math.hypot(nextRadius - radius, nextZ - z) > 1e-9) {
      double slope = Math.atan2(radius - nextRadius, nextZ - z);
      add(new ProfilePoint(radius, z, slope));
      add(new ProfilePoint(nextRadius, nextZ, slope));
    }
    radius = nextRadius;
    z = nextZ;
    return this;
  }

  /**
   * Goes straight to an arc about a centre, and along it from one slope of the normal to another. A
   * negative size makes it concave.
   */
  public RevolvedMeshBuilder arc(
      double centreRadius, double centreZ, double size, double from, double to) {
    to(centreRadius + size * Math.cos(from), centreZ + size * Math.sin(from));
    double share = Math.abs(size) / (centreRadius + Math.abs(size));
    int steps =
        (int) Math.ceil(Math.abs(to - from) / (Math.PI / 2) * MAX_ARC_STEPS * Math.sqrt(share));
    for (int i = 0; i <= steps && size != 0; i++) {
      double slope = from + (to - from) * i / steps;
      radius = centreRadius + size * Math.cos(slope);
      z = centreZ + size * Math.sin(slope);
      add(new ProfilePoint(radius, z, slope));
    }
    return this;
  }

  /** Returns to the axis, and revolves the profile. */
  public RenderMesh close() {
    to(0, z);
    float[] positions = new float[3 * SIDES * rings.size()];
    float[] normals = new float[positions.length];
    int[] triangles = new int[6 * SIDES * Math.max(0, rings.size() - 1)];
    for (int side = 0; side < SIDES; side++) {
      double angle = 2 * Math.PI * side / SIDES;
      var out = new Vector3(Math.cos(angle), Math.sin(angle), 0);
      for (int i = 0; i < rings.size(); i++) {
        ProfilePoint ring = rings.get(i);
        int here = i * SIDES + side;
        put(positions, here, out.times(ring.radius), ring.z);
        put(normals, here, out.times(Math.cos(ring.slope)), Math.sin(ring.slope));
        if (i + 1 < rings.size()) {
          int next = i * SIDES + (side + 1) % SIDES;
          int[] quad = {here, next, next + SIDES, here, next + SIDES, here + SIDES};
          System.arraycopy(quad, 0, triangles, 6 * here, 6);
        }
      }
    }
    return new RenderMesh(positions, normals, triangles, true);
  }

  /** Where the profile goes on smoothly, its pieces share a ring. */
  private void add(ProfilePoint ring) {
    ProfilePoint last = rings.isEmpty() ? null : rings.get(rings.size() - 1);
    if (last == null
        || Math.abs(last.slope - ring.slope)
                + Math.hypot(last.radius - ring.radius, last.z - ring.z)
            > 1e-9) {
      rings.add(ring);
    }
  }

  private static void put(float[] array, int vertex, Vector3 level, double z) {
    array[3 * vertex] = (float) level.x();
    array[3 * vertex + 1] = (float) level.y();
    array[3 * vertex + 2] = (float) z;
  }
}
