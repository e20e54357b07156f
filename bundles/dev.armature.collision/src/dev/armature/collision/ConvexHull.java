package dev.armature.collision;

import dev.armature.kinematics.Vector3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The convex hull of some points, which may be flat, a line or a single point. Its corners lie
 * within a millionth of its size of the given points.
 */
public final class ConvexHull implements ConvexShape {
  /** Up to this many corners, trying them all is quicker than climbing. */
  private static final int MAX_LINEAR_SEARCH = 16;

  /** Directions are sorted into this many steps along each axis, to find where to start. */
  private static final int STEPS = 7;

  private final double[] vertices;
  private final int[][] neighbours;
  private final double thickness;
  private final int[] starts = new int[STEPS * STEPS * STEPS];

  ConvexHull(double[] vertices, int[][] neighbours, double thickness) {
    this.vertices = vertices;
    this.neighbours = neighbours;
    this.thickness = thickness;
    int middle = STEPS / 2;
    for (int i = 0; i < starts.length && neighbours.length > MAX_LINEAR_SEARCH; i++) {
      starts[i] =
          search(
              new Vector3(
                  i / STEPS / STEPS - middle, i / STEPS % STEPS - middle, i % STEPS - middle));
    }
  }

  /**
   * The hull of points given as x, y, z, x, y, z and so on.
   *
   * @throws IllegalArgumentException if there is no point, or a coordinate is not finite
   */
  public static ConvexHull of(double... coordinates) {
    if (coordinates.length == 0 || coordinates.length % 3 != 0) {
      throw new IllegalArgumentException(coordinates.length + " coordinates make no points");
    }
    return new QuickHull(coordinates).build();
  }

  public List<Vector3> vertices() {
    return IntStream.range(0, neighbours.length).mapToObj(this::vertex).toList();
  }

  @Override
  public double thickness() {
    return thickness;
  }

  @Override
  public Vector3 support(Vector3 direction) {
    return vertex(neighbours.length > MAX_LINEAR_SEARCH ? hillClimb(direction) : search(direction));
  }

  private int search(Vector3 direction) {
    int best = 0;
    double top = height(0, direction);
    for (int i = 1; i < neighbours.length; i++) {
      double height = height(i, direction);
      if (height > top) {
        top = height;
        best = i;
      }
    }
    return best;
  }

  /** On a convex surface, a corner with no higher neighbour is the highest of all. */
  private int hillClimb(Vector3 d) {
    double scale =
        STEPS / 2 / Math.max(Math.abs(d.x()), Math.max(Math.abs(d.y()), Math.abs(d.z())));
    int best =
        starts[(step(d.x() * scale) * STEPS + step(d.y() * scale)) * STEPS + step(d.z() * scale)];
    double top = height(best, d);
    int from;
    do {
      from = best;
      for (int next : neighbours[from]) {
        double height = height(next, d);
        if (height > top) {
          top = height;
          best = next;
        }
      }
    } while (best != from);
    return best;
  }

  private static int step(double coordinate) {
    return (int) (coordinate + STEPS / 2.0);
  }

  private double height(int i, Vector3 d) {
    return vertices[3 * i] * d.x() + vertices[3 * i + 1] * d.y() + vertices[3 * i + 2] * d.z();
  }

  private Vector3 vertex(int i) {
    return new Vector3(vertices[3 * i], vertices[3 * i + 1], vertices[3 * i + 2]);
  }
}
