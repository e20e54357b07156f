package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.interpreter.run.RunOptions;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ProgramAnalysis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reference systems' published figures, through the whole of the product. */
class ReferenceSystemsTest {
  private static final Vector3 BLUE = new Vector3(0.26, 0.15, 0.08);
  private static final Vector3 RED = new Vector3(0.28, -0.24, 0.08);
  private static final Vector3 MIDDLE = new Vector3(0.38, 0, 0.17);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"A, 6", "B, 3", "C, 7", "D, 31", "E3, 1", "E5, 8"})
  void forwardKinematics(String system, long figures) throws Exception {
    Path file = Programs.ROOT.resolve("bundles/dev.armature.runtime.tests/programs/reference.arm");

    assertEquals(
        Map.of("figures", figures),
        Programs.run(ProgramAnalysis.of(file), system, RunOptions.DEFAULT).clean().counters());
  }

  @Test
  void theScrewArmVisitsAllEightPublishedSolutions() throws Exception {
    Set<String> visited = new TreeSet<>();
    for (String line : Programs.run(Programs.example("eight-ways.arm")).printed()) {
      visited.add(line.replaceAll("joints|j\\d: |[()]| deg", "").replace("279", "-81"));
    }
    assertEquals(
        Set.of(
            "30, 40, -50, 60, -10, 99",
            "30, 40, -50, -120, 10, -81",
            "30, -10, 50, 10.514978, -55.492709, 152.616162",
            "30, -10, 50, -169.485022, 55.492709, -27.383838",
            "-150, -40, 50, -120, -10, 99",
            "-150, -40, 50, 60, 10, -81",
            "-150, 10, -50, -169.485022, -55.492709, 152.616162",
            "-150, 10, -50, 10.514978, 55.492709, -27.383838"),
        visited);
  }

  @Test
  void theBellRaceReachesTheBoundThatJointOneSets() throws Exception {
    TraceFile trace = TraceFile.of(Programs.example("bells.arm"), folder);

    List<Double> rings = rings(trace);
    assertEquals(69, rings.stream().filter(time -> time <= 100).count());
    assertEquals(trace.result().counters().get("rings"), rings.size());
    assertEquals("time,j1,j2,j3,j4,j5,j6,x,y,z,roll,pitch,yaw", trace.header());
    trace.assertWithinLimits(false, "bells");
  }

  @Test
  void theRacePassesThroughTheMiddleAndWellClearOfTheWall() throws Exception {
    TraceFile trace =
        TraceFile.of(Programs.example("bells.arm").replace("100 s {", "1 s {"), folder, 2000);

    assertTrue(
        IntStream.range(0, trace.rows().size())
            .anyMatch(row -> trace.tool(row).distanceTo(MIDDLE) < 2e-4));
    for (int row = 0; row < trace.rows().size(); row++) {
      Vector3 tool = trace.tool(row);
      var outside =
          new Vector3(
              Math.max(0, Math.abs(tool.x() - 0.33) - 0.04),
              Math.max(0, Math.abs(tool.y() + 0.02) - 0.02),
              Math.max(0, tool.z() - 0.09));
      assertTrue(outside.norm() > 0.025 + 0.04, "the last link's radius, and 40 mm more");
    }
  }

  @Test
  void twoCubicsRingFiftyOneTimes() throws Exception {
    String cubics =
        Programs.example("bells.arm").replace("via middle\n", "via middle with profile: cubic\n");
    TraceFile trace = TraceFile.of(cubics, folder, 1000);

    List<Double> rings = rings(trace);
    assertEquals(1.953, (rings.get(3) - rings.get(1)) / 2, 0.0015);
    assertEquals(51, rings.stream().filter(time -> time <= 100).count());
    trace.assertWithinLimits(false, "cubics");
  }

  @Test
  void withoutTheMiddlePointTheArmHitsTheWall() throws Exception {
    var found =
        Programs.check(Programs.example("bells.arm").replace(" via middle\n", "\n")).diagnostics();

    assertEquals(1, found.size());
    assertEquals(15, found.get(0).location().line());
    assertTrue(
        found
            .get(0)
            .message()
            .matches("Link j. hits box 'wall' [0-9.]+ s into .*'ring', called at unsaved.arm:24.*"),
        found.toString());
  }

  @Test
  void aPlannedMoveFindsItsOwnWay() throws Exception {
    TraceFile trace = TraceFile.of(Programs.example("detour.arm"), folder);

    assertEquals(7, rings(trace).size());
    trace.assertWithinLimits(false, "detour");
    assertEquals(
        List.of("collision@9", "collision@10"),
        Programs.codesAtLines(Programs.example("detour.arm").replace("true", "false")));
  }

  @Test
  void glidingFollowsTheIntegralAtThePublishedJointSpeeds() throws Exception {
    TraceFile trace = TraceFile.of(Programs.example("glide.arm"), folder);

    Vector3 moved = trace.tool(trace.rows().size() - 1).minus(trace.tool(0));
    assertEquals(0, moved.distanceTo(new Vector3(0.1, 0, -0.1)), 1e-6);
    double[] published = {-0.063991, -0.112212, 0.075043, 0, 0.037168, -0.063991};
    for (int j = 0; j < published.length; j++) {
      assertEquals(
          published[j], trace.derivative(1, 5, j), 0.003, "0.1 s on, when it has gathered speed");
    }
    trace.assertWithinLimits(false, "glide");
  }

  @ParameterizedTest
  @CsvSource({
    "10, 127.45, -82.53",
    "15, 125.37, -82.17",
    "20, 123.24, -81.66",
    "25, 121.04, -81.01"
  })
  void theServoArmKeepsToItsLine(double x, double j2, double j3) throws Exception {
    TraceFile trace = TraceFile.of(Programs.example("straight-line.arm"), folder);

    int stop =
        IntStream.range(0, trace.rows().size())
            .filter(row -> trace.tool(row).distanceTo(new Vector3(x / 1000, 0, 0.2)) < 1e-8)
            .findFirst()
            .orElseThrow();
    assertEquals(0, trace.joint(stop, 0), 1e-9);
    assertEquals(j2, Math.toDegrees(trace.joint(stop, 1)), 0.005);
    assertEquals(j3, Math.toDegrees(trace.joint(stop, 2)), 0.005);
    for (int row = stop; row < trace.rows().size(); row++) {
      assertEquals(0, Math.hypot(trace.tool(row).y(), trace.tool(row).z() - 0.2), 5e-5);
    }
  }

  /** The times at which the tool comes within 0.1 mm of the bell that is due. */
  private static List<Double> rings(TraceFile trace) {
    List<Double> times = new ArrayList<>();
    for (int row = 0; row < trace.rows().size(); row++) {
      if (trace.tool(row).distanceTo(times.size() % 2 == 0 ? BLUE : RED) < 1e-4) {
        times.add(trace.time(row));
      }
    }
    return times;
  }
}
