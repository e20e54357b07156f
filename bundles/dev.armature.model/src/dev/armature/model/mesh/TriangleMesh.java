package dev.armature.model.mesh;

import dev.armature.kinematics.Vector3;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Triangles in metres or, if their file states no unit, in its own numbers. Seen from outside, each
 * one's vertices run anticlockwise, if the file kept that rule. Immutable.
 */
public final class TriangleMesh {
  public static final int NUMBERS_PER_TRIANGLE = 9;

  /** The colour of a triangle to which its file gives none. */
  public static final int NO_COLOUR = -1;

  /** 2^64 over the golden ratio, as in Knuth's multiplicative hashing. */
  private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final float[] coordinates;
  private final int[] colours;

  /** Takes over an array with x, y and z of every vertex, nine numbers for each triangle. */
  public TriangleMesh(float[] coordinates) {
    this(coordinates, new int[0]);
  }

  /** Also takes over the triangles' colours. */
  public TriangleMesh(float[] coordinates, int[] colours) {
    this.coordinates = coordinates;
    this.colours = colours;
  }

  /** The colour of a triangle as 0xRRGGBB, or {@link #NO_COLOUR}. */
  public int colour(int triangle) {
    return colours.length == 0 ? NO_COLOUR : colours[triangle];
  }

  /** The number of triangles. */
  public int size() {
    return coordinates.length / NUMBERS_PER_TRIANGLE;
  }

  /**
   * The scaled x, y and z of each distinct vertex. Triangles share theirs, so this is about a sixth
   * of {@link #coordinates}.
   */
  public double[] distinctVertices(Vector3 scale) {
    int vertices = coordinates.length / 3;
    int[] slots =
        new int[2 * vertices + 1]; // open addressing; 0 is free, else a vertex's index + 1
    var firsts = new BitSet();
    for (int i = 0; i < vertices; i++) {
      long hash = 0;
      for (int axis = 0; axis < 3; axis++) {
        hash = (hash + Float.floatToIntBits(coordinates[3 * i + axis])) * HASH_MULTIPLIER;
      }
      int slot = Math.floorMod(hash >> Integer.SIZE, slots.length);
      while (slots[slot] != 0 && !isSame(slots[slot] - 1, i)) {
        slot = (slot + 1) % slots.length;
      }
      firsts.set(i, slots[slot] == 0);
      slots[slot] = i + 1;
    }
    double[] factors = {scale.x(), scale.y(), scale.z()};
    int[] kept = firsts.stream().toArray();
    double[] scaled = new double[3 * kept.length];
    Arrays.setAll(scaled, i -> coordinates[3 * kept[i / 3] + i % 3] * factors[i % 3]);
    return scaled;
  }

  private boolean isSame(int a, int b) {
    return Arrays.equals(coordinates, 3 * a, 3 * a + 3, coordinates, 3 * b, 3 * b + 3);
  }

  /** A copy of x, y and z of every vertex: nine numbers for each triangle. */
  public float[] coordinates() {
    return coordinates.clone();
  }
}
