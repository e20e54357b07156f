package dev.armature.render.raster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.render.raster.RenderScene.MeshInstance;
import dev.armature.render.raster.RenderScene.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SceneRendererTest {
  private static final int WIDTH = 200;
  private static final int HEIGHT = 150;
  private static final int[] COLOURS = {0xFF0000, 0x00FF00, 0x0000FF};
  private static final SceneTheme BLACK = new SceneTheme(0, 0, 0, 0, 0, 0);
  private static final RenderScene.GroundPlane GROUND =
      new RenderScene.GroundPlane(Vector3.ZERO, 1, RenderScene.GroundPlane.NO_TINT);
  private static final OrbitCamera FRONT = OrbitCamera.of(OrbitCamera.StandardView.FRONT);
  private static final OrbitCamera TOP = OrbitCamera.of(OrbitCamera.StandardView.TOP);

  private final SceneRenderer renderer = new SceneRenderer(WIDTH, HEIGHT, 1);
  private final Random random = new Random(1);

  /** The triangles cross each other, face both ways, and reach behind the camera. */
  @Test
  void showsWhatARayTracerSees() {
    int covered = 0;
    int wrong = 0;
    for (int round = 0; round < 20; round++) {
      var camera = new OrbitCamera(point(0.2), 7 * random.nextDouble(), random.nextGaussian(), 1.5);
      List<Vector3[]> triangles = new ArrayList<>();
      List<MeshInstance> items = new ArrayList<>();
      for (int i = 0; i < 9; i++) {
        double size = i == 0 ? 2 : 0.4;
        Vector3[] own = {point(size), point(size), point(size)};
        Pose pose = Pose.of(0.1, 0, -0.1, random.nextGaussian(), random.nextGaussian(), i);
        items.add(new MeshInstance(RenderMesh.of(numbers(own)), pose, COLOURS[i % 3]));
        triangles.add(Arrays.stream(own).map(pose::apply).toArray(Vector3[]::new));
      }
      RenderedImage picture = renderer.draw(scene(items), camera, BLACK);
      for (int i = 0; i < WIDTH * HEIGHT; i++) {
        int hit = trace(camera, i % WIDTH, i / WIDTH, triangles);
        covered += hit < 0 ? 0 : 1;
        wrong += hue(picture.pixels()[i]) == (hit < 0 ? 0 : COLOURS[hit % 3]) ? 0 : 1;
      }
    }
    assertTrue(covered > 200_000, covered + " pixels covered");
    assertTrue(wrong < 20, wrong + " pixels wrong");
  }

  @Test
  void drawsABallAsADiscOfTheRightSizeWithoutHoles() {
    RenderedImage picture = renderer.draw(scene(List.of(ball(0.4, Vector3.ZERO))), FRONT, BLACK);
    double radius = HEIGHT / 2.0 * Math.tan(Math.asin(0.4 / 2)) / Math.tan(Math.toRadians(15));
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      double off = Math.hypot(i % WIDTH + 0.5 - WIDTH / 2, i / WIDTH + 0.5 - HEIGHT / 2) - radius;
      if (Math.abs(off) > 0.5) {
        assertEquals(off < 0, picture.pixels()[i] != 0, "at " + off + " from the outline");
      }
    }
    assertTrue(picture.colourAt(85, 55) >> 16 > picture.colourAt(115, 115) >> 16, "lit from above");
  }

  @Test
  void smoothsAnEdgeByTheShareOfThePixelThatItCovers() {
    double pixel = 4 * Math.tan(Math.toRadians(15)) / HEIGHT;
    for (double share : new double[] {0.25, 0.5, 0.75}) {
      Vector3[] corners = {
        new Vector3(0, share * pixel, -9), new Vector3(0, share * pixel, 9), new Vector3(0, -9, 0)
      };
      var item = new MeshInstance(RenderMesh.of(numbers(corners)), Pose.IDENTITY, 0xFF0000);
      RenderedImage picture =
          renderer.drawSmooth(scene(List.of(item)), FRONT, BLACK, 8, () -> false);
      double edge = picture.colourAt(WIDTH / 2, 20) >> 16;
      assertEquals(share, edge / (picture.colourAt(WIDTH / 2 - 9, 20) >> 16), 0.02);
      assertEquals(0, picture.colourAt(WIDTH / 2 + 1, 20));
    }
  }

  @Test
  void shadesLooseTrianglesSmoothlyButKeepsTheirCreases() {
    RenderMesh turned = RevolvedMeshBuilder.cylinder(1, -1, 1, 0);
    for (float mirror : new float[] {1, -1}) {
      float[] loose = new float[9 * turned.size()];
      for (int i = 0; i < loose.length; i++) {
        loose[i] = turned.positions[3 * turned.triangles[i / 3] + i % 3] * mirror;
      }
      RenderMesh mesh = RenderMesh.of(loose);
      assertTrue(mesh.closed);
      int radial = 0;
      for (int i = 0; i < mesh.positions.length; i += 3) {
        var at = new Vector3(mesh.positions[i], mesh.positions[i + 1], mesh.positions[i + 2]);
        var normal = new Vector3(mesh.normals[i], mesh.normals[i + 1], mesh.normals[i + 2]);
        if (normal.distanceTo(new Vector3(at.x(), at.y(), 0)) < 1e-4) {
          radial++;
        } else if (normal.norm() > 0) {
          assertEquals(0, normal.distanceTo(Vector3.Z.times(at.z())), 1e-4, "a cap's normal");
        }
      }
      assertTrue(radial >= 72, radial + " radial normals");
    }
  }

  @Test
  void hidesLinesAndDotsBehindSolidsOnly() {
    List<Polyline> strokes =
        List.of(
            new Polyline(List.of(new Vector3(-1, -1, 0), new Vector3(-1, 1, 0)), 0x00FF00, 4, 0),
            new Polyline(List.of(new Vector3(1, 0, -1), new Vector3(1, 0, -0.03)), 0x0000FF, 4, 0));
    List<RenderScene.PointMarker> dots =
        List.of(
            new RenderScene.PointMarker(new Vector3(-1, 0, 0.2), 0x00FF00),
            new RenderScene.PointMarker(new Vector3(-1, 0, 0.6), 0x00FF00));
    var scene =
        new RenderScene(
            GROUND, List.of(ball(0.3, Vector3.ZERO)), strokes, dots, List.of(), List.of());
    RenderedImage picture = renderer.draw(scene, FRONT, BLACK);
    assertEquals(0x00FF00, colourOf(picture, FRONT, new Vector3(-1, 0.8, 0)));
    assertEquals(0xFF0000, hue(colourOf(picture, FRONT, new Vector3(-1, 0.2, 0))));
    assertEquals(0x0000FF, colourOf(picture, FRONT, new Vector3(1, 0, -0.08)));
    assertEquals(0xFF0000, hue(colourOf(picture, FRONT, dots.get(0).position())));
    assertEquals(0x00FF00, hue(colourOf(picture, FRONT, dots.get(1).position())));
  }

  @Test
  void drawsLinesTwiceAsWideAtTwiceTheScale() {
    var line = new Polyline(List.of(new Vector3(0, -1, 0.3), new Vector3(0, 1, 0.3)), 0xFF, 3, 0);
    var scene = new RenderScene(GROUND, List.of(), List.of(line), List.of(), List.of(), List.of());
    for (int scale = 1; scale <= 2; scale++) {
      RenderedImage picture = new SceneRenderer(WIDTH, HEIGHT, scale).draw(scene, FRONT, BLACK);
      int ink = IntStream.range(0, HEIGHT).map(y -> picture.colourAt(50, y)).sum();
      assertEquals(3 * scale, ink / 255.0, 0.05);
    }
  }

  @Test
  void seesThroughAGhostAndKnowsWhereItIs() {
    var ghost =
        new MeshInstance(
            RevolvedMeshBuilder.cylinder(0.3, -0.3, 0.3, 0.3),
            Pose.of(Vector3.Y.times(0.2)),
            0xFF,
            0.4,
            7);
    List<MeshInstance> items =
        List.of(ball(0.1, new Vector3(-1, 0.3, 0)), ball(0.03, Vector3.X), ghost);
    RenderedImage picture = renderer.draw(scene(items), FRONT, BLACK);
    int behind = colourOf(picture, FRONT, new Vector3(-1, 0.3, 0));
    assertTrue(behind >> 16 > 100 && (behind & 0xFF) > 50, Integer.toHexString(behind));
    assertEquals(7, picture.tagAt(WIDTH / 2 + 30, HEIGHT / 2));
    assertEquals(0, picture.tagAt(WIDTH / 2, HEIGHT / 2), "a solid is in front");
    assertEquals(0, picture.tagAt(5, 5));
  }

  @Test
  void putsGridLinesAtWholeSpacings() {
    var lines = new SceneTheme(0, 0, 0, 0xFF, 0, 0);
    assertEquals(0.1, GROUND.spacing(), 1e-12);
    for (double azimuth : new double[] {0, 0.6, 2}) {
      var camera = new OrbitCamera(Vector3.ZERO, azimuth, 1, 1.2);
      RenderedImage picture = new SceneRenderer(600, 450, 1).draw(scene(List.of()), camera, lines);
      for (int i = -2; i < 2; i++) {
        assertTrue(colourOf(picture, camera, new Vector3(0.1 * i, 0.05, 0)) > 20);
        assertTrue(colourOf(picture, camera, new Vector3(0.05, 0.1 * i, 0)) > 20);
        assertEquals(0, colourOf(picture, camera, new Vector3(0.1 * i + 0.05, 0.05, 0)));
      }
    }
  }

  @Test
  void castsAShadowOnTheFloorAndOnATable() {
    var white = new SceneTheme(0xFFFFFF, 0xFFFFFF, 0xFFFFFF, 0xFFFFFF, 0, 0.5);
    var table =
        new MeshInstance(RevolvedMeshBuilder.cylinder(0.8, 0, 0.2, 0), Pose.IDENTITY, 0xFFFFFF);
    for (double top : new double[] {0, 0.2}) {
      List<MeshInstance> items = new ArrayList<>(top > 0 ? List.of(table) : List.of());
      int[] bare = renderer.draw(scene(items), TOP, white).pixels().clone();
      items.add(ball(0.06, new Vector3(0, 0, top + 0.4)));
      RenderedImage picture = renderer.draw(scene(items), TOP, white);
      var before = new RenderedImage(WIDTH, HEIGHT, bare, new byte[0]);
      var under = new Vector3(0.12, 0.144, top);
      var away = new Vector3(-0.2, -0.2, top);
      assertTrue(
          (colourOf(picture, TOP, under) & 0xFF) < 0.8 * (colourOf(before, TOP, under) & 0xFF));
      assertEquals(colourOf(before, TOP, away), colourOf(picture, TOP, away));
    }
  }

  @Test
  void leavesNothingOfOnePictureInTheNext() {
    RenderScene scene = scene(List.of(ball(0.2, new Vector3(0, 0, 0.3))));
    OrbitCamera camera = OrbitCamera.of(OrbitCamera.StandardView.HOME);
    int[] first = renderer.draw(scene, camera, SceneTheme.LIGHT).pixels().clone();
    RenderScene other = scene(List.of(ball(0.5, new Vector3(0.3, 0.3, 0.5))));
    assertNotEquals(
        first[0], renderer.drawSmooth(other, TOP, SceneTheme.DARK, 8, () -> true).pixels()[0]);
    assertArrayEquals(first, renderer.draw(scene, camera, SceneTheme.LIGHT).pixels());
  }

  @Test
  void fillsThePictureFromInsideASolidOfAnySize() {
    for (double radius : new double[] {3, 1e3, 1e9}) {
      RenderedImage picture =
          renderer.draw(scene(List.of(ball(radius, Vector3.ZERO))), FRONT, BLACK);
      assertEquals(0, Arrays.stream(picture.pixels()).filter(p -> hue(p) != 0xFF0000).count());
    }
  }

  /** Möller and Trumbore's test for each triangle; the index of the nearest, or -1. */
  private static int trace(OrbitCamera camera, int x, int y, List<Vector3[]> triangles) {
    double perPixel = 2 * Math.tan(Math.toRadians(15)) / HEIGHT;
    Vector3 ray =
        camera
            .forward()
            .plus(camera.right().times((x + 0.5 - WIDTH / 2.0) * perPixel))
            .plus(camera.up().times((HEIGHT / 2.0 - y - 0.5) * perPixel));
    Vector3 eye = camera.eye();
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < triangles.size(); i++) {
      Vector3[] t = triangles.get(i);
      Vector3 one = t[1].minus(t[0]);
      Vector3 other = t[2].minus(t[0]);
      Vector3 from = eye.minus(t[0]);
      double determinant = one.dot(ray.cross(other));
      double u = from.dot(ray.cross(other)) / determinant;
      double v = ray.dot(from.cross(one)) / determinant;
      double depth = other.dot(from.cross(one)) / determinant;
      if (u >= 0 && v >= 0 && u + v <= 1 && depth > camera.near() && depth < least) {
        nearest = i;
        least = depth;
      }
    }
    return nearest;
  }

  /** The primary that a shaded colour was; 0 for black. */
  private static int hue(int colour) {
    int hue = 0;
    int most = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      if ((colour >> shift & 0xFF) > most) {
        most = colour >> shift & 0xFF;
        hue = 0xFF << shift;
      }
    }
    return hue;
  }

  private static int colourOf(RenderedImage picture, OrbitCamera camera, Vector3 point) {
    OrbitCamera.ScreenPoint at =
        camera.project(point, picture.width(), picture.height()).orElseThrow();
    return picture.colourAt((int) at.x(), (int) at.y());
  }

  private static MeshInstance ball(double radius, Vector3 centre) {
    return new MeshInstance(
        RevolvedMeshBuilder.cylinder(radius, -radius, radius, radius), Pose.of(centre), 0xFF0000);
  }

  private static RenderScene scene(List<MeshInstance> items) {
    return new RenderScene(GROUND, List.copyOf(items), List.of(), List.of(), List.of(), List.of());
  }

  private static float[] numbers(Vector3[] corners) {
    float[] numbers = new float[3 * corners.length];
    for (int i = 0; i < corners.length; i++) {
      numbers[3 * i] = (float) corners[i].x();
      numbers[3 * i + 1] = (float) corners[i].y();
      numbers[3 * i + 2] = (float) corners[i].z();
    }
    return numbers;
  }

  private Vector3 point(double size) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(size);
  }
}
