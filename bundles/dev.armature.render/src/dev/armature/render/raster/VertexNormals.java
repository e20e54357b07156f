package dev.armature.render.raster;

import dev.armature.kinematics.Vector3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Welds loose triangles, and gives each corner the mean normal of the smooth surface it is on. */
final class VertexNormals {
  /** Faces that meet at more than 35 degrees keep their edge. */
  private static final double COS_CREASE_ANGLE = Math.cos(Math.toRadians(35));

  /** Comparing the faces round a point takes quadratic time; a larger fan stays faceted. */
  private static final int MAX_FAN_SIZE = 200;

  private record WeldedVertex(float x, float y, float z) {}

  private final float[] corners;

  /** For each corner, the number of its point. */
  private final int[] points;

  /** For each corner, the one before it at the same point, or -1; and for each point, the last. */
  private final int[] earlier;

  private final int[] last;
  private final int pointCount;
  private final Vector3[] faces;

  /** Area times angle, so that neither slivers nor small fillets bend the normal of a flat. */
  private final double[] weights;

  private double volume;

  VertexNormals(float[] corners) {
    this.corners = corners;
    int count = corners.length / 3;
    points = new int[count];
    earlier = new int[count];
    last = new int[count];
    faces = new Vector3[count / 3];
    weights = new double[count];
    Arrays.fill(last, -1);
    Map<WeldedVertex, Integer> numbers = new HashMap<>();
    for (int i = 0; i < count; i++) {
      // Adding zero makes -0 and 0 the same point.
      var point =
          new WeldedVertex(corners[3 * i] + 0f, corners[3 * i + 1] + 0f, corners[3 * i + 2] + 0f);
      points[i] = numbers.computeIfAbsent(point, unseen -> numbers.size());
      earlier[i] = last[points[i]];
      last[points[i]] = i;
    }
    pointCount = numbers.size();
    Arrays.setAll(faces, this::measure);
  }

  RenderMesh mesh() {
    boolean closed = isClosed();
    boolean insideOut = closed && volume < 0;
    float[] positions = new float[corners.length];
    float[] normals = new float[corners.length];
    int[] triangles = new int[points.length];
    int vertices = 0;
    for (int point = 0; point < pointCount; point++) {
      boolean smooth = fanSize(point) <= MAX_FAN_SIZE;
      Map<Vector3, Integer> shared = new HashMap<>();
      for (int corner = last[point]; corner >= 0; corner = earlier[corner]) {
        Vector3 normal = (smooth ? normal(corner) : faces[corner / 3]).times(insideOut ? -1 : 1);
        if (shared.putIfAbsent(normal, vertices) == null) {
          System.arraycopy(corners, 3 * corner, positions, 3 * vertices, 3);
          normals[3 * vertices] = (float) normal.x();
          normals[3 * vertices + 1] = (float) normal.y();
          normals[3 * vertices + 2] = (float) normal.z();
          vertices++;
        }
        triangles[insideOut ? corner + 2 - 2 * (corner % 3) : corner] = shared.get(normal);
      }
    }
    return new RenderMesh(
        Arrays.copyOf(positions, 3 * vertices),
        Arrays.copyOf(normals, 3 * vertices),
        triangles,
        closed);
  }

  /** Notes a face's weights and its share of the volume, and returns its normal. */
  private Vector3 measure(int face) {
    Vector3 a = position(3 * face);
    Vector3 b = position(3 * face + 1);
    Vector3 c = position(3 * face + 2);
    Vector3 cross = b.minus(a).cross(c.minus(a));
    double area = cross.norm();
    if (!(area > 0)) {
      return Vector3.ZERO;
    }
    volume += a.dot(cross);
    weights[3 * face] = area * b.minus(a).angleTo(c.minus(a));
    weights[3 * face + 1] = area * c.minus(b).angleTo(a.minus(b));
    weights[3 * face + 2] = area * a.minus(c).angleTo(b.minus(c));
    return cross.times(1 / area);
  }

  private Vector3 normal(int corner) {
    Vector3 own = faces[corner / 3];
    Vector3 sum = Vector3.ZERO;
    for (int other = last[points[corner]]; other >= 0; other = earlier[other]) {
      if (faces[other / 3].dot(own) > COS_CREASE_ANGLE) {
        sum = sum.plus(faces[other / 3].times(weights[other]));
      }
    }
    return sum.norm() > 0 ? sum.times(1 / sum.norm()) : own;
  }

  private int fanSize(int point) {
    int size = 0;
    for (int corner = last[point]; corner >= 0; corner = earlier[corner]) {
      size++;
    }
    return size;
  }

  /** A surface is closed and wound one way if its edges, reversed, are the same edges. */
  private boolean isClosed() {
    long[] forwards = new long[points.length];
    long[] backwards = new long[points.length];
    for (int corner = 0; corner < points.length; corner++) {
      long from = points[corner];
      long to = points[corner % 3 == 2 ? corner - 2 : corner + 1];
      forwards[corner] = from << 32 | to;
      backwards[corner] = to << 32 | from;
    }
    Arrays.sort(forwards);
    Arrays.sort(backwards);
    return Arrays.equals(forwards, backwards);
  }

  private Vector3 position(int corner) {
    return new Vector3(corners[3 * corner], corners[3 * corner + 1], corners[3 * corner + 2]);
  }
}
