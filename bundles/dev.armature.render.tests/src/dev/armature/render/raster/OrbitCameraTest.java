package dev.armature.render.raster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Vector3;
import dev.armature.render.raster.OrbitCamera.ScreenPoint;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OrbitCameraTest {
  private final Random random = new Random(1);

  @Test
  void showsXRightAndYUpFromTheTop() {
    OrbitCamera camera = OrbitCamera.of(OrbitCamera.StandardView.TOP);
    // From 2 m, half of a 30 degree view is 2 tan 15° = 0.5359 m.
    assertPixel(500, 300, camera, new Vector3(0.5359 / 3, 0, 0));
    assertPixel(400, 0, camera, new Vector3(0, 0.5359, 0));
    assertPixel(400, 0, camera, new Vector3(0, 0.5359 / 2, 1));
    assertTrue(camera.project(new Vector3(0, 0, 3), 800, 600).isEmpty());
  }

  @Test
  void showsYRightAndZUpFromTheFront() {
    assertPixel(
        700, 0, OrbitCamera.of(OrbitCamera.StandardView.FRONT), new Vector3(0, 0.5359, 0.5359));
  }

  @Test
  void pansWithTheMouseAndZoomsAboutIt() {
    OrbitCamera camera = OrbitCamera.of(OrbitCamera.StandardView.HOME);
    OrbitCamera panned = camera.panned(0.1, 0.2);
    assertPixel(460, 180, panned, camera.target());
    assertPixel(460, 180, panned.zoomed(3, 0.1, 0.2), camera.target());
    assertEquals(camera.distance() / 3, panned.zoomed(3, 0.1, 0.2).distance(), 1e-12);
  }

  @Test
  void fitsEveryPointAndWastesNoRoom() {
    for (int round = 0; round < 200; round++) {
      List<Vector3> points = Stream.generate(this::point).limit(12).toList();
      int width = 200 + random.nextInt(1500);
      OrbitCamera camera =
          new OrbitCamera(point(), 7 * random.nextDouble(), random.nextGaussian(), 1)
              .fitting(points, width / 600.0);
      double farthest = 0;
      for (Vector3 point : points) {
        ScreenPoint at = camera.project(point, width, 600).orElseThrow();
        farthest = Math.max(farthest, Math.abs(2 * at.x() / width - 1));
        farthest = Math.max(farthest, Math.abs(at.y() / 300 - 1));
      }
      assertEquals(0.84, farthest, 1e-6);
    }
  }

  private Vector3 point() {
    return new Vector3(random.nextGaussian(), 3 * random.nextGaussian(), random.nextDouble());
  }

  private static void assertPixel(double x, double y, OrbitCamera camera, Vector3 point) {
    ScreenPoint at = camera.project(point, 800, 600).orElseThrow();
    assertEquals(x, at.x(), 0.01);
    assertEquals(y, at.y(), 0.01);
  }
}
