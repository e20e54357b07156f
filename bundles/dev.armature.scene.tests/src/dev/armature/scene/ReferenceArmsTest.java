package dev.armature.scene;

import static dev.armature.scene.Models.BLUE;
import static dev.armature.scene.Models.MIDDLE;
import static dev.armature.scene.Models.RED;
import static dev.armature.scene.Models.degrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.collision.BoundedMotion;
import dev.armature.collision.Collision;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Cell;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReferenceArmsTest {
  private static final double[] UNSHIFTED = new double[6];

  private final CollisionModel race =
      ArmWorld.of(
              Models.anno(),
              null,
              Models.cell(
                  Models.box(
                      "wall", new Vector3(0.33, -0.02, 0.045), new Vector3(0.08, 0.04, 0.09))))
          .collisions();

  @Test
  void theDirectMoveBetweenTheBellsHitsTheBox() {
    Collision hit = race.sweep(BoundedMotion.straight(BLUE, RED)).orElseThrow();
    assertEquals(List.of("link j5", "box 'wall'"), List.of(hit.first(), hit.second()));
    assertTrue(hit.time() > 0.2 && hit.time() < 0.5);
    assertEquals(0, hit.point().y(), 2e-4); // the face on the blue bell's side
  }

  @Test
  void bothRoutesThroughTheMiddleClearTheBoxBy53Millimetres() {
    double parabola =
        leastClearance(s -> mix((1 - s) * (1 - 2 * s), 4 * s * (1 - s), s * (2 * s - 1)));
    // Two cubics from rest to rest pass the middle at ¾ (red − blue) for each cubic's duration.
    double cubics =
        leastClearance(
            s -> {
              double u = 2 * Math.min(s, 1 - s);
              double middle = u * u * (3 - 2 * u);
              double slope = 0.75 * u * u * (u - 1);
              return s < 0.5
                  ? mix(1 - middle - slope, middle, slope)
                  : mix(slope, middle, 1 - middle - slope);
            });
    assertEquals(0.0535, Math.min(parabola, cubics), 0.0005);
  }

  @Test
  void theAnnoIsFree() {
    assertFree(
        Models.anno(),
        true,
        BLUE,
        MIDDLE,
        RED,
        JointVector.of(0.927, -0.687, -0.396, 0, 1.083, 0.927),
        JointVector.of(0.322, -0.855, -0.021, 0, 0.877, 0.322),
        JointVector.of(0.943592, -0.924595, -0.347169, 0.965984, 2.967246, -0.244775),
        JointVector.of(0.943592, -0.924595, -0.347169, -2.175608, 0.174347, 2.896817),
        JointVector.of(1.039072, -1.008938, -0.083163, 2.556322, 3.549866, -1.828084),
        JointVector.of(1.039072, -1.008938, -0.083163, -0.585271, -0.408274, 1.313508));
  }

  @Test
  void theScrewArmIsFree() {
    assertFree(
        Models.screws(UNSHIFTED),
        true,
        degrees(30, 40, -50, 60, -10, 99),
        degrees(30, 40, -50, -120, 10, -81),
        degrees(30, -10, 50, 10.514978, -55.492709, 152.616162),
        degrees(30, -10, 50, -169.485022, 55.492709, -27.383838),
        degrees(-150, -40, 50, -120, -10, 99),
        degrees(-150, -40, 50, 60, 10, -81),
        degrees(-150, 10, -50, -169.485022, -55.492709, 152.616162),
        degrees(-150, 10, -50, 10.514978, 55.492709, -27.383838));
  }

  @Test
  void theWalkerIsFree() {
    JointVector onFloor = degrees(0, 112.024313, 137.869585, 84.26083, 137.869585, -112.024313, 0);
    assertEquals(0.8, Models.walker().chain().forward(onFloor).position().x(), 1e-6);
    assertFree(
        Models.walker(),
        false,
        degrees(20, 30, -40, 70, 25, -35, 0),
        degrees(120.93837, -42.094484, -83.722621, 51.836281, 104.830897, 82.201278, 0),
        onFloor,
        degrees(180, 48.88791, -36.869898, 73.739795, -36.869898, -138.88791, 0));
  }

  @Test
  void theLiftArmIsFree() {
    JointVector listed = JointVector.of(0, 0.3, 0.5, 0.7, 0.2);
    assertEquals(0.379456416, Models.lift().chain().forward(listed).position().z(), 1e-9);
    assertFree(
        Models.lift(), true, listed, listed.with(0, 0.4), JointVector.of(0.2, 1.57, 0, 1.57, 0));
  }

  @Test
  void theHobbyArmsAreFree() {
    assertFree(
        Models.hobby(),
        true,
        degrees(20, 40, 60),
        degrees(0, 127.45, -82.53),
        degrees(0, 121.04, -81.01));
    assertFree(
        Models.hobbyWithFiveAxes(),
        true,
        degrees(35, -75, 45, -60, 40),
        degrees(35, -30, -45, -15, 40),
        degrees(-145, 30, 45, 15, -140),
        degrees(-145, 75, -45, 60, -140),
        degrees(86, 0, 85, 0, 0),
        degrees(-86, 0, -85, 0, 0));
  }

  @Test
  void anArmFoldedIntoItsOwnBaseCollides() {
    CollisionModel anno =
        ArmWorld.of(Models.anno(), Models.tool("pen", new Vector3(0, -0.12, 0), false), null)
            .collisions();
    Collision hit =
        anno.sweep(BoundedMotion.straight(JointVector.zero(6), degrees(0, -115, -30, 0, 50, 0)))
            .orElseThrow();
    assertEquals(List.of("tool 'pen'", "the base"), List.of(hit.first(), hit.second()));
    CollisionModel hobby = ArmWorld.of(Models.hobby(), null, null).collisions();
    hit = hobby.check(degrees(0, 0, -170)).orElseThrow();
    assertEquals(List.of("link j3", "link j1"), List.of(hit.first(), hit.second()));
  }

  @Test
  void standingOnTheFloorDoesNotExcuseSwingingIntoIt() {
    Cell cell = Models.cell(Models.floor());
    CollisionModel lift = ArmWorld.of(Models.lift(), null, cell).collisions();
    Collision hit = lift.check(JointVector.of(0, 1.5, 0, -1.5, 0)).orElseThrow();
    assertEquals("plane 'floor'", hit.second());
    assertTrue(
        ArmWorld.of(Models.hobby(), null, cell)
            .collisions()
            .check(degrees(0, -40, 130))
            .isPresent());
  }

  @Test
  void aContactExcusesOnlyItsPair() {
    CompiledArm hobby = Models.hobby();
    hobby.arm().getContacts().add(Models.contact("j1", "j3"));
    Cell cell = Models.cell(Models.floor());
    cell.getContacts().add(Models.contact("floor", "j3"));
    CollisionModel model = ArmWorld.of(hobby, null, cell).collisions();
    assertEquals(Optional.empty(), model.check(degrees(0, 0, -170)));
    assertEquals(Optional.empty(), model.check(degrees(0, 0, -90)));
    assertEquals("link j2", model.check(degrees(0, -40, 130)).orElseThrow().first());
  }

  /** Checks the moves from home to each of the joints, and from each to the next. */
  private static void assertFree(CompiledArm arm, boolean standing, JointVector... joints) {
    for (Cell cell :
        standing
            ? List.of(Models.cell(Models.floor()), Models.cell(Models.table()))
            : List.of(Models.cell())) {
      CollisionModel model = ArmWorld.of(arm, null, cell).collisions();
      for (int i = 0; i < joints.length; i++) {
        JointVector before = joints[Math.max(0, i - 1)];
        assertEquals(
            Optional.empty(), model.sweep(BoundedMotion.straight(arm.chain().home(), joints[i])));
        assertEquals(Optional.empty(), model.sweep(BoundedMotion.straight(before, joints[i])));
      }
    }
  }

  private double leastClearance(DoubleFunction<JointVector> path) {
    return IntStream.rangeClosed(0, 400)
        .mapToDouble(i -> race.clearance(path.apply(i / 400.0)).orElseThrow().distance())
        .min()
        .orElseThrow();
  }

  private static JointVector mix(double blue, double middle, double red) {
    return JointVector.of(
        IntStream.range(0, 6)
            .mapToDouble(j -> blue * BLUE.get(j) + middle * MIDDLE.get(j) + red * RED.get(j))
            .toArray());
  }
}
