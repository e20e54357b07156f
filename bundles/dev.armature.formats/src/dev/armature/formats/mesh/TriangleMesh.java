package dev.armature.formats.mesh;

import dev.armature.kinematics.Vector3;

/**
 * Triangles in a file's own units. Seen from outside, each one's corners run anticlockwise, if the
 * file kept that rule. Immutable.
 */
public final class TriangleMesh {
  static final int NUMBERS_PER_TRIANGLE = 9;

  private final float[] coordinates;

  /** Takes the array over. */
  TriangleMesh(float[] coordinates) {
    this.coordinates = coordinates;
  }

  /** The number of triangles. */
  public int size() {
    return coordinates.length / NUMBERS_PER_TRIANGLE;
  }

  /** Corner 0, 1 or 2 of a triangle. */
  public Vector3 corner(int triangle, int corner) {
    int at = NUMBERS_PER_TRIANGLE * triangle + 3 * corner;
    return new Vector3(coordinates[at], coordinates[at + 1], coordinates[at + 2]);
  }

  /** A copy of x, y and z of every corner: nine numbers for each triangle. */
  public float[] coordinates() {
    return coordinates.clone();
  }
}
