package dev.armature.collision;

import dev.armature.kinematics.Vector3;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Quickhull (Barber, Dobkin and Huhdanpaa, 1996) in exact arithmetic.
 *
 * <p>Meshes from CAD are full of points that lie in one plane or nearly so, which is what defeats
 * hulls in floating point. So the points are first moved to a grid over their bounds, coarse enough
 * for every determinant to fit a {@code long}.
 */
final class QuickHull {
  private static final int BITS = 20;
  private static final long GRID = (1L << BITS) - 1;

  private record HullVertex(long x, long y, long z) {
    HullVertex minus(HullVertex o) {
      return new HullVertex(x - o.x, y - o.y, z - o.z);
    }

    HullVertex cross(HullVertex o) {
      return new HullVertex(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
    }

    long dot(HullVertex o) {
      return x * o.x + y * o.y + z * o.z;
    }

    double size() {
      return Math.abs(x) + Math.abs(y) + Math.abs(z);
    }
  }

  /** A triangle, anticlockwise from outside. Edge i runs from vertex i to the next. */
  private static final class HullFace {
    final HullVertex[] vertices;
    final HullFace[] neighbours = new HullFace[3];
    final HullVertex normal;
    List<HullVertex> outside = new ArrayList<>();
    boolean removed;

    HullFace(HullVertex a, HullVertex b, HullVertex c) {
      vertices = new HullVertex[] {a, b, c};
      normal = b.minus(a).cross(c.minus(a));
    }

    long height(HullVertex p) {
      return normal.dot(p.minus(vertices[0]));
    }

    /** Joins the faces along the edge that they share, if there is one. */
    void join(HullFace other) {
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          if (vertices[i] == other.vertices[(j + 1) % 3]
              && other.vertices[j] == vertices[(i + 1) % 3]) {
            neighbours[i] = other;
            other.neighbours[j] = this;
          }
        }
      }
    }
  }

  private final double[] lower = new double[3];
  private final double[] span = new double[3];
  private final List<HullVertex> points = new ArrayList<>();
  private final List<HullFace> faces = new ArrayList<>();
  private int removed;

  QuickHull(double[] coordinates) {
    long[] keys = new long[coordinates.length / 3];
    for (int axis = 0; axis < 3; axis++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int i = axis; i < coordinates.length; i += 3) {
        min = Math.min(min, coordinates[i]);
        max = Math.max(max, coordinates[i]);
      }
      if (!Double.isFinite(max - min)) {
        throw new IllegalArgumentException("a coordinate is not a finite number");
      }
      lower[axis] = min;
      span[axis] = max - min;
      for (int i = 0; i < keys.length; i++) {
        double fraction = max > min ? (coordinates[3 * i + axis] - min) / (max - min) : 0;
        keys[i] = keys[i] << BITS | Math.round(fraction * GRID);
      }
    }
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      if (i == 0 || keys[i] != keys[i - 1]) {
        points.add(new HullVertex(keys[i] >> 2 * BITS, keys[i] >> BITS & GRID, keys[i] & GRID));
      }
    }
  }

  ConvexHull build() {
    HullVertex a = points.get(0);
    HullVertex b = points.get(points.size() - 1);
    HullVertex c = farthest(points, p -> b.minus(a).cross(p.minus(a)).size());
    var base = new HullFace(a, b, c);
    if (base.normal.size() == 0) {
      return new ConvexHull(coordinates(List.of(a, b)), new int[][] {{1}, {0}}, 0);
    }
    HullVertex apex = farthest(points, p -> Math.abs(base.height(p)));
    boolean flat = base.height(apex) == 0;
    if (flat) {
      // The outline of a flat set is the foot of a pyramid, whose apex is left out in the end.
      List<HullVertex> gridCorners =
          List.of(
              new HullVertex(0, 0, 0),
              new HullVertex(GRID, 0, 0),
              new HullVertex(0, GRID, 0),
              new HullVertex(0, 0, GRID));
      apex = farthest(gridCorners, p -> Math.abs(base.height(p)));
    }
    if (base.height(apex) > 0) {
      start(a, c, b, apex);
    } else {
      start(a, b, c, apex);
    }
    points.clear();
    for (int i = 0; i < faces.size(); i++) {
      HullFace face = faces.get(i);
      if (!face.outside.isEmpty()) {
        grow(face, farthest(face.outside, face::height));
      }
      // Most faces are soon removed, and would fill the memory.
      if (4 * removed > faces.size()) {
        i -= (int) faces.subList(0, i + 1).stream().filter(f -> f.removed).count();
        faces.removeIf(f -> f.removed);
        removed = 0;
      }
    }
    faces.removeIf(face -> face.removed);
    return hull(flat ? List.of(apex) : List.of());
  }

  private void start(HullVertex a, HullVertex b, HullVertex c, HullVertex below) {
    faces.addAll(
        List.of(
            new HullFace(a, b, c),
            new HullFace(b, a, below),
            new HullFace(c, b, below),
            new HullFace(a, c, below)));
    faces.forEach(face -> faces.forEach(face::join));
    assignOutsidePoints(points, faces);
  }

  /** Replaces the faces that the point sees by a cone from their horizon to it. */
  private void grow(HullFace first, HullVertex eye) {
    List<HullVertex> orphans = new ArrayList<>();
    Map<HullVertex, HullFace> cone = new LinkedHashMap<>();
    Deque<HullFace> visible = new ArrayDeque<>(List.of(first));
    first.removed = true;
    while (!visible.isEmpty()) {
      HullFace face = visible.pop();
      orphans.addAll(face.outside);
      face.outside = List.of();
      removed++;
      for (int i = 0; i < 3; i++) {
        HullFace next = face.neighbours[i];
        if (!next.removed && next.height(eye) > 0) {
          next.removed = true;
          visible.push(next);
        } else if (!next.removed) {
          var side = new HullFace(face.vertices[i], face.vertices[(i + 1) % 3], eye);
          side.join(next);
          cone.put(face.vertices[i], side);
        }
      }
    }
    List<HullFace> sides = List.copyOf(cone.values());
    sides.forEach(side -> side.join(cone.get(side.vertices[1])));
    assignOutsidePoints(orphans, sides);
    faces.addAll(sides);
  }

  private static void assignOutsidePoints(List<HullVertex> points, List<HullFace> faces) {
    for (HullVertex point : points) {
      for (HullFace face : faces) {
        if (face.height(point) > 0) {
          face.outside.add(point);
          break;
        }
      }
    }
  }

  private ConvexHull hull(List<HullVertex> leftOut) {
    Map<HullVertex, List<HullVertex>> edges = new LinkedHashMap<>();
    for (HullFace face : faces) {
      for (int i = 0; i < 3; i++) {
        edges
            .computeIfAbsent(face.vertices[i], p -> new ArrayList<>())
            .add(face.vertices[(i + 1) % 3]);
      }
    }
    leftOut.forEach(edges::remove);
    List<HullVertex> vertices = List.copyOf(edges.keySet());
    Map<HullVertex, Integer> index = new HashMap<>();
    vertices.forEach(corner -> index.put(corner, index.size()));
    int[][] neighbours =
        edges.values().stream()
            .map(ends -> ends.stream().filter(index::containsKey).mapToInt(index::get).toArray())
            .toArray(int[][]::new);
    return new ConvexHull(
        coordinates(vertices), neighbours, leftOut.isEmpty() ? thickness(vertices) : 0);
  }

  /** The diameter of the largest ball inside that is centred on the mean of the vertices. */
  private double thickness(List<HullVertex> vertices) {
    Vector3 sum = vertices.stream().map(this::position).reduce(Vector3.ZERO, Vector3::plus);
    Vector3 centre = sum.times(1.0 / vertices.size());
    double radius = Double.POSITIVE_INFINITY;
    for (HullFace face : faces) {
      HullVertex n = face.normal;
      Vector3 normal = new Vector3(n.x / span[0], n.y / span[1], n.z / span[2]);
      radius =
          Math.min(radius, position(face.vertices[0]).minus(centre).dot(normal) / normal.norm());
    }
    return radius > 0 ? 2 * radius : 0;
  }

  private double[] coordinates(List<HullVertex> vertices) {
    return vertices.stream()
        .map(this::position)
        .flatMapToDouble(p -> Arrays.stream(new double[] {p.x(), p.y(), p.z()}))
        .toArray();
  }

  private Vector3 position(HullVertex p) {
    return new Vector3(
        lower[0] + span[0] * p.x / GRID,
        lower[1] + span[1] * p.y / GRID,
        lower[2] + span[2] * p.z / GRID);
  }

  private static HullVertex farthest(
      List<HullVertex> points, ToDoubleFunction<HullVertex> distance) {
    HullVertex best = points.get(0);
    double top = Double.NEGATIVE_INFINITY;
    for (HullVertex point : points) {
      double value = distance.applyAsDouble(point);
      if (value > top) {
        top = value;
        best = point;
      }
    }
    return best;
  }
}
