package dev.armature.collision;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DistanceTest {
  private static final double EXACT = 1e-8;
  private static final PlacedShape FLOOR =
      new PlacedShape(new ConvexShape.HalfSpace(), Pose.IDENTITY);

  @Test
  void matchesClosedForms() {
    PlacedShape cube = CollisionSamples.box(2, 2, 2, Vector3.ZERO);
    Rotation eighth = Rotation.about(Vector3.Z, Math.PI / 4);
    assertEquals(
        Math.sqrt(3), cube.distanceTo(CollisionSamples.box(2, 2, 2, new Vector3(3, 3, 3))), EXACT);
    assertEquals(
        4 - Math.sqrt(2),
        cube.distanceTo(new PlacedShape(cube.shape(), new Pose(new Vector3(5, 0, 0), eighth))),
        EXACT);
    PlacedShape across = PlacedShape.capsule(new Vector3(-1, 0, 0), new Vector3(1, 0, 0), 0.1);
    assertEquals(
        0.7,
        across.distanceTo(PlacedShape.capsule(new Vector3(0, -1, 1), new Vector3(0, 1, 1), 0.2)),
        EXACT);
    var tilted =
        new PlacedShape(new ConvexShape.CylinderShape(0.3, 1), Pose.of(0, 0, 2, 0.5, 0, 0));
    double lowest = 2 - 0.5 * Math.cos(0.5) - 0.3 * Math.sin(0.5);
    assertEquals(lowest, tilted.distanceTo(FLOOR), EXACT);
    assertEquals(lowest - 1, tilted.distanceTo(cube), EXACT);
    assertEquals(0, FLOOR.distanceTo(cube));
  }

  /** Projecting onto each convex set in turn converges to the nearest two points. */
  @Test
  void matchesAlternatingProjection() {
    var random = new Random(1);
    for (int i = 0; i < 1500; i++) {
      PlacedShape a = primitive(random);
      PlacedShape b = primitive(random);
      Vector3 onA = a.pose().position();
      Vector3 onB = project(b, onA);
      double moved = 1;
      for (int round = 0; round < 20_000 && moved > 1e-10; round++) {
        Vector3 next = project(a, onB);
        moved = next.distanceTo(onA);
        onA = next;
        onB = project(b, onA);
      }
      assertEquals(onA.distanceTo(onB), a.distanceTo(b), moved > 1e-10 ? 1e-3 : 1e-6, a + " " + b);
      assertTrue(a.distanceTo(b) <= onA.distanceTo(onB) + 1e-12);
    }
  }

  @Test
  void parallelFacesAndEdgesAreExact() {
    var random = new Random(2);
    for (int i = 0; i < 3000; i++) {
      Vector3 at =
          new Vector3(random.nextInt(-4, 5), random.nextInt(-4, 5), random.nextInt(-4, 5))
              .times(0.5);
      Pose frame = i % 2 == 0 ? Pose.IDENTITY : CollisionSamples.pose(random, 3);
      double expected =
          new Vector3(
                  Math.max(0, Math.abs(at.x()) - 1),
                  Math.max(0, Math.abs(at.y()) - 1),
                  Math.max(0, Math.abs(at.z()) - 1))
              .norm();
      PlacedShape fixed = CollisionSamples.box(1, 1, 1, Vector3.ZERO).placed(frame);
      assertEquals(
          expected, fixed.distanceTo(CollisionSamples.box(1, 1, 1, at).placed(frame)), EXACT);
    }
  }

  @Test
  void tellsRestingFromPressingForEveryShape() {
    var random = new Random(3);
    for (int i = 0; i < 3000; i++) {
      ConvexShape shape = CollisionSamples.shape(random, 0.1);
      Pose turned = i % 2 == 0 ? Pose.IDENTITY : CollisionSamples.pose(random, 0.2);
      double bottom =
          GjkDistance.support(shape, turned, Vector3.Z.negated()).z() - shape.roundingRadius();
      Pose frame = i % 3 == 0 ? Pose.IDENTITY : CollisionSamples.pose(random, 1);
      ConvexShape top =
          i % 5 == 0
              ? new ConvexShape.CylinderShape(1, 0.04)
              : new ConvexShape.BoxShape(new Vector3(2, 2, 0.04));
      PlacedShape table =
          new PlacedShape(top, Pose.of(new Vector3(0, 0, bottom - 0.02))).placed(frame);
      for (double depth : List.of(-1e-6, 0.0, 1e-9, 5e-5, 1.1e-4, 1e-3)) {
        PlacedShape part =
            new PlacedShape(shape, turned).placed(Pose.of(new Vector3(0, 0, -depth))).placed(frame);
        double distance = Separation.between(table, part, 0.05).distance();
        assertEquals(
            depth > 1e-4,
            distance < -CollisionModel.CONTACT_TOLERANCE,
            i + ": " + shape + " " + depth);
        if (depth <= 5e-5) {
          assertEquals(-depth, distance, 1e-6, i + ": " + shape);
        }
      }
    }
  }

  /** Two shapes are put with their farthest points in opposite directions a known gap apart. */
  @Test
  void measuresTinyGapsBetweenShapesOfAnySize() {
    var random = new Random(9);
    for (int i = 0; i < 4000; i++) {
      var a =
          new PlacedShape(
              CollisionSamples.shape(random, Math.pow(10, random.nextDouble(-2, 1.5))),
              CollisionSamples.pose(random, 1));
      var b =
          new PlacedShape(
              CollisionSamples.shape(random, Math.pow(10, random.nextDouble(-2, 0))),
              i % 4 == 0 ? a.pose() : CollisionSamples.pose(random, 1));
      Vector3 normal =
          i % 2 == 0
              ? a.pose().rotation().axisX()
              : CollisionSamples.vector(random, 1).normalized();
      Vector3 onA = GjkDistance.support(a.shape(), a.pose(), normal);
      Vector3 onB = GjkDistance.support(b.shape(), b.pose(), normal.negated());
      for (double gap : List.of(1e-2, 1e-5, 0.0, -5e-5)) {
        double apart = gap + a.shape().roundingRadius() + b.shape().roundingRadius();
        PlacedShape near = b.placed(Pose.of(onA.minus(onB).plus(normal.times(apart))));
        if (gap >= 0) {
          assertEquals(gap, a.distanceTo(near), 1e-6, "case " + i);
        }
        assertTrue(
            Separation.between(a, near, 0.05).distance() >= -CollisionModel.CONTACT_TOLERANCE,
            "case " + i);
      }
    }
  }

  private static PlacedShape primitive(Random random) {
    ConvexShape shape = CollisionSamples.shape(random, 1);
    return shape instanceof ConvexHull
        ? primitive(random)
        : new PlacedShape(shape, CollisionSamples.pose(random, 0.7));
  }

  private static Vector3 project(PlacedShape solid, Vector3 point) {
    Vector3 p = solid.pose().inverse().apply(point);
    Vector3 core = Vector3.ZERO;
    if (solid.shape() instanceof ConvexShape.BoxShape box) {
      Vector3 size = box.size();
      core = new Vector3(clamp(p.x(), size.x()), clamp(p.y(), size.y()), clamp(p.z(), size.z()));
    } else if (solid.shape() instanceof ConvexShape.CylinderShape cylinder) {
      double scale = Math.min(1, cylinder.radius() / Math.hypot(p.x(), p.y()));
      core = new Vector3(p.x() * scale, p.y() * scale, clamp(p.z(), cylinder.length()));
    } else if (solid.shape() instanceof ConvexShape.CapsuleShape capsule) {
      core = new Vector3(0, 0, clamp(p.z(), capsule.length()));
    }
    double away = p.distanceTo(core);
    double radius = solid.shape().roundingRadius();
    return solid.pose().apply(away <= radius ? p : core.plus(p.minus(core).times(radius / away)));
  }

  private static double clamp(double value, double width) {
    return Math.max(-width / 2, Math.min(width / 2, value));
  }
}
