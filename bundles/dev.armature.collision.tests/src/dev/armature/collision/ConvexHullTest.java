package dev.armature.collision;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvexHullTest {
  private static final double GRID = 5e-6;

  @ParameterizedTest
  @ValueSource(strings = {"cloud", "ball", "lattice", "tube", "disc", "sheet", "line", "point"})
  void reachesAsFarAsThePointsInEveryDirection(String kind) {
    var random = new Random(4);
    for (int i = 0; i < 12; i++) {
      Pose frame = i % 2 == 0 ? Pose.IDENTITY : CollisionSamples.pose(random, 1);
      List<Vector3> points =
          Stream.generate(() -> frame.apply(point(kind, random))).limit(1 + 12 * i * i).toList();
      ConvexHull hull = hull(points);
      List<Vector3> axes = List.of(Vector3.X, Vector3.Y, Vector3.Z);
      for (int j = 0; j < 200; j++) {
        Vector3 direction =
            j < 6
                ? frame.rotation().apply(axes.get(j / 2)).times(j % 2 * 2 - 1)
                : CollisionSamples.vector(random, 1).normalized();
        double farthest = points.stream().mapToDouble(direction::dot).max().orElseThrow();
        assertEquals(farthest, hull.support(direction).dot(direction), GRID);
      }
    }
  }

  @Test
  void theHullOfABoxIsAsFarAwayAsTheBox() {
    var random = new Random(5);
    ConvexHull hull = hull(Stream.generate(() -> point("lattice", random)).limit(3000).toList());
    var box = new ConvexShape.BoxShape(new Vector3(1, 1, 1));
    assertTrue(hull.thickness() > 0.5 && hull.thickness() <= 1);
    for (int i = 0; i < 500; i++) {
      Pose pose = CollisionSamples.pose(random, 1);
      var other =
          new PlacedShape(CollisionSamples.shape(random, 1), CollisionSamples.pose(random, 2));
      assertEquals(
          new PlacedShape(box, pose).distanceTo(other),
          new PlacedShape(hull, pose).distanceTo(other),
          GRID);
    }
  }

  @Test
  void aFlatHullIsSolidInTheMiddle() {
    ConvexHull triangle = ConvexHull.of(0, 0, 0, 1, 0, 0, 0, 1, 0);
    assertEquals(0, triangle.thickness());
    assertEquals(
        0.3,
        new PlacedShape(triangle, Pose.IDENTITY).distanceTo(new Vector3(0.2, 0.2, -0.3)),
        1e-9);
  }

  @Test
  void refusesWhatIsNoPoint() {
    assertThrows(IllegalArgumentException.class, ConvexHull::of);
    assertThrows(IllegalArgumentException.class, () -> ConvexHull.of(0, 0, 0, 1, Double.NaN, 0));
  }

  private static ConvexHull hull(List<Vector3> points) {
    return ConvexHull.of(
        points.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z())).toArray());
  }

  private static Vector3 point(String kind, Random random) {
    Vector3 v = CollisionSamples.vector(random, 1);
    double angle = random.nextInt(360) * Math.PI / 180;
    return switch (kind) {
      case "ball" -> v.normalized();
      case "lattice" ->
          new Vector3(random.nextInt(-2, 3), random.nextInt(-2, 3), random.nextInt(-2, 3))
              .times(0.25);
      case "tube" -> new Vector3(Math.cos(angle), Math.sin(angle), random.nextInt(3));
      case "disc" -> new Vector3(Math.cos(angle), Math.sin(angle), 0);
      case "sheet" -> new Vector3(v.x(), 0.5, v.z());
      case "line" -> new Vector3(v.x(), v.x(), 0);
      case "point" -> Vector3.X;
      default -> v;
    };
  }
}
