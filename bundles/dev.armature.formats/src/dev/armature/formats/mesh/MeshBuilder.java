package dev.armature.formats.mesh;

import static dev.armature.model.mesh.MeshReader.MAX_TRIANGLES;
import static dev.armature.model.mesh.TriangleMesh.NUMBERS_PER_TRIANGLE;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.kinematics.Vector3;
import dev.armature.model.mesh.TriangleMesh;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Gathers the polygons of one file as coloured triangles, and enforces the readers' limits. */
final class MeshBuilder {
  static final int MAX_VERTICES = 3 * MAX_TRIANGLES;
  static final int MAX_CORNERS = 10_000;
  static final int MAX_DEPTH = 100;

  /** Nodes may use each other many times, so a small file can stand for endless work. */
  private static final int MAX_STEPS = 100_000_000;

  /** How a list of corners makes triangles. */
  enum Topology {
    SEPARATE,
    STRIP,
    FAN
  }

  private final Path file;
  private final String format;
  private float[] coordinates = new float[NUMBERS_PER_TRIANGLE];
  private int[] colours = new int[1];
  private int size;
  private long steps;
  private int line = 1;

  MeshBuilder(Path file, String format) {
    this.file = file;
    this.format = format;
  }

  /** The colour of three channels that run from 0 to 1. */
  static int colour(double red, double green, double blue) {
    return channel(red) << 16 | channel(green) << 8 | channel(blue);
  }

  private static int channel(double value) {
    return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
  }

  /** Sets the line to which errors point from now on. */
  void atLine(int number) {
    line = Math.max(1, number);
  }

  /** Counts work that the size of the file does not bound. */
  void step(long count) {
    steps += count;
    limit(steps, MAX_STEPS, "steps of work in its nodes and polygons");
  }

  void limit(long value, int limit, String what) {
    if (value > limit) {
      throw tooLarge(DiagnosticCode.TOO_COMPLEX, limit + " " + what);
    }
  }

  /** An index from the file, which must be one of that many vertices. */
  int index(double index, int count) {
    if (!(index >= 0 && index < count && index == (int) index)) {
      throw damaged("A face uses a vertex that is not among its " + count + " vertices.");
    }
    return (int) index;
  }

  /** Adds a flat polygon, convex or not. Points and lines add nothing. */
  void polygon(List<Vector3> corners, int colour) {
    limit(corners.size(), MAX_CORNERS, "corners in a polygon");
    step(1 + corners.size());
    List<Vector3> left = corners.size() > 3 ? clipEars(corners, colour) : corners;
    for (int i = 2; i < left.size(); i++) {
      triangle(List.of(left.get(0), left.get(i - 1), left.get(i)), colour);
    }
  }

  /** Adds the triangles of that many corners. Each has the colour of its last corner. */
  void triangles(
      Topology topology,
      int count,
      IntFunction<Vector3> corner,
      IntUnaryOperator colour,
      NodeTransform frame) {
    if (topology == Topology.SEPARATE && count % 3 != 0) {
      throw damaged("It has " + count + " corners for a list of triangles.");
    }
    for (int i = 2; i < count; i += topology == Topology.SEPARATE ? 3 : 1) {
      int swapped = topology == Topology.STRIP ? i % 2 : 0;
      Vector3 first = corner.apply(topology == Topology.FAN ? 0 : i - 2 + swapped);
      polygon(
          frame.apply(List.of(first, corner.apply(i - 1 - swapped), corner.apply(i))),
          colour.applyAsInt(i));
    }
  }

  /** Cuts triangles off a concave polygon, and returns the rest, which a fan can cover. */
  private List<Vector3> clipEars(List<Vector3> corners, int colour) {
    Vector3 normal = Vector3.ZERO;
    for (int i = 0; i < corners.size(); i++) {
      normal = normal.plus(corners.get(i).cross(corners.get((i + 1) % corners.size())));
    }
    List<Vector3> left = new ArrayList<>(corners);
    boolean convex = true;
    for (int i = 0; i < left.size(); i++) {
      List<Vector3> ear = ear(left, i);
      convex &= turn(ear.get(0), ear.get(1), ear.get(2), normal) >= 0;
    }
    for (int i = 0, misses = 0; !convex && left.size() > 3 && misses++ < left.size(); i++) {
      step(left.size());
      i %= left.size();
      if (isEar(ear(left, i), left, normal)) {
        triangle(ear(left, i), colour);
        left.remove((i + 1) % left.size());
        misses = 0;
      }
    }
    return left;
  }

  private static List<Vector3> ear(List<Vector3> all, int first) {
    return List.of(
        all.get(first), all.get((first + 1) % all.size()), all.get((first + 2) % all.size()));
  }

  private static boolean isEar(List<Vector3> ear, List<Vector3> all, Vector3 normal) {
    Vector3 a = ear.get(0);
    Vector3 b = ear.get(1);
    Vector3 c = ear.get(2);
    return turn(a, b, c, normal) >= 0
        && all.stream()
            .noneMatch(
                p ->
                    turn(a, b, p, normal) >= 0
                        && turn(b, c, p, normal) >= 0
                        && turn(c, a, p, normal) >= 0
                        && !ear.contains(p));
  }

  private static double turn(Vector3 a, Vector3 b, Vector3 c, Vector3 normal) {
    return b.minus(a).cross(c.minus(a)).dot(normal);
  }

  private void triangle(List<Vector3> corners, int colour) {
    if (size == MAX_TRIANGLES) {
      throw tooLarge(DiagnosticCode.TOO_MANY_TRIANGLES, MAX_TRIANGLES + " triangles");
    }
    if (size == colours.length) {
      colours = Arrays.copyOf(colours, 2 * size);
      coordinates = Arrays.copyOf(coordinates, 2 * size * NUMBERS_PER_TRIANGLE);
    }
    int next = size * NUMBERS_PER_TRIANGLE;
    for (Vector3 corner : corners) {
      for (double value : new double[] {corner.x(), corner.y(), corner.z()}) {
        if (!Float.isFinite((float) value)) {
          throw damaged("Triangle " + (size + 1) + " has a corner at " + (float) value + ".");
        }
        coordinates[next++] = (float) value;
      }
    }
    colours[size++] = colour;
  }

  TriangleMesh build() {
    if (size == 0) {
      atLine(1);
      throw damaged("It has no triangles.");
    }
    return new TriangleMesh(
        Arrays.copyOf(coordinates, size * NUMBERS_PER_TRIANGLE), Arrays.copyOf(colours, size));
  }

  InputException damaged(String reason) {
    return damaged(file, format, line, reason);
  }

  static InputException damaged(Path file, String format, int line, String reason) {
    return new InputException(
        DiagnosticCode.BAD_MESH,
        "Cannot use the mesh %s. %s Export it as %s again."
            .formatted(file.getFileName(), reason, format),
        Location.of(file, line));
  }

  private InputException tooLarge(DiagnosticCode code, String limit) {
    return new InputException(
        code,
        file.getFileName() + " has more than " + limit + ", the limit. Simplify the mesh.",
        Location.of(file, line));
  }
}
