package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.DisplayFormat;
import dev.armature.interpreter.check.TaskReport;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.planner.ArmSegment;
import dev.armature.planner.TimeSlice;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** System C. Poses are checked against its published table, multiplied out here row by row. */
class WalkingTest {
  private static final Pose HALF_TURN = Pose.of(0, 0, 0, Math.PI, 0, 0);

  /** The reference's sockets in empty space, and one beyond reach. The body begins in line 4. */
  private static String walk(String more, String body) {
    return "import \"arms/station-arm.arm\"\n"
        + "cell C { socket a socket b(at: pose(x: 800 mm)) socket far(at: pose(x: 4 m))"
        + " socket wall(at: pose(x: 900 mm, z: 400 mm, roll: 180 deg, pitch: 90 deg))"
        + " socket c(at: pose(x: 1600 mm)) "
        + more
        + " }\ntask T(arm: StationArm, cell: C) {\n"
        + body
        + "\n}\n";
  }

  private static Pose tip(JointVector q) {
    double[] offsets = {180, 90, -180, 0, 180, -90, 0};
    double[] alphas = {-90, 90, 0, 0, 90, -90, 0};
    Pose pose = Pose.IDENTITY;
    for (int j = 0; j < 7; j++) {
      double theta = Math.toRadians(offsets[j]) + (j >= 2 && j <= 5 ? -1 : 1) * q.get(j);
      pose =
          pose.compose(Pose.of(0, 0, 0.1, 0, 0, theta))
              .compose(Pose.of(j == 2 || j == 3 ? 0.5 : 0, 0, 0, Math.toRadians(alphas[j]), 0, 0));
    }
    return pose;
  }

  @Test
  void theExampleLandsInEachSocketAndItsAnchoredEndStaysPut() throws Exception {
    RecordingObserver run = new RecordingObserver().watch(Programs.example("space-walk.arm"));
    run.assertContinuous();
    List<Pose> sockets =
        List.of(
            Pose.of(0, 0, 0, 0, 0, Math.PI),
            Pose.of(-0.8, 0, 0, 0, 0, Math.PI),
            Pose.of(-1.7, 0, 0.4, 0, Math.PI / 2, 0),
            Pose.of(-1.7, 0, 1.2, 0, Math.PI / 2, 0));
    assertEquals(
        0, sockets.get(1).rotation().axisZ().dot(sockets.get(2).rotation().axisZ()), 1e-12);
    int steps = 0;
    for (TimeSlice slice : run.slices) {
      ArmSegment segment = slice.segments().get(0);
      if (segment.world().placement().reversed() != (steps % 2 == 1)) {
        Pose landed = freeEnd(sockets.get(steps), steps, segment.jointsAt(0));
        RecordingObserver.assertSamePose(sockets.get(++steps).compose(HALF_TURN), landed, 1e-6);
      }
      for (int i = 0; i <= 20; i++) {
        JointVector q = segment.jointsAt(segment.trajectory().duration() * i / 20);
        RecordingObserver.assertSamePose(
            freeEnd(sockets.get(steps), steps, q), segment.toolPose(q), 1e-9);
        Pose base = segment.world().linkPoses(q).get(0);
        Pose anchored = steps % 2 == 0 ? base : base.compose(tip(q)).compose(HALF_TURN);
        RecordingObserver.assertSamePose(sockets.get(steps), anchored, 1e-9);
        assertEquals(0, q.get(6), "j7 is locked");
      }
    }
    assertEquals(3, steps);
    assertEquals("high", run.inspector.worlds().get(0).socket().orElseThrow().getName());
    assertEquals(
        List.of(
            "tip_latch=1",
            "base_latch=0",
            "base_latch=1",
            "tip_latch=0",
            "tip_latch=1",
            "base_latch=0"),
        run.deeds());
  }

  private static Pose freeEnd(Pose socket, int steps, JointVector q) {
    return steps % 2 == 0
        ? socket.compose(tip(q))
        : socket.compose(HALF_TURN).compose(tip(q).inverse()).compose(HALF_TURN);
  }

  @Test
  void theExampleLiftsAndLowersAlongTheAxesWithQuinticMotion(@TempDir Path folder)
      throws Exception {
    String program = Programs.example("space-walk.arm");
    List<TimeSlice> legs =
        new RecordingObserver().watch(program).slices.stream().filter(TimeSlice::isMotion).toList();
    assertEquals(8, legs.size(), "the first step starts in the open, so it has no lift");
    for (int leg : new int[] {1, 2, 4, 5, 7}) {
      ArmSegment segment = legs.get(leg).segments().get(0);
      Pose from = segment.toolPose(segment.jointsAt(0));
      for (double u = 0; u <= 1; u += 0.125) {
        double along = (leg % 3 == 1 ? 0.1 : -0.1) * u * u * u * (10 - 15 * u + 6 * u * u);
        RecordingObserver.assertSamePose(
            from.compose(Pose.of(Vector3.Z.times(along))),
            segment.toolPose(segment.jointsAt(u * segment.trajectory().duration())),
            1e-5);
      }
    }
    TraceFile.of(program, folder).assertWithinLimits(false, "space walk");
  }

  @ParameterizedTest
  @CsvSource({
    "b, 0, 112.024313, 137.869585, 84.26083, 137.869585, -112.024313",
    "wall, 180, 48.88791, -36.869898, 73.739795, -36.869898, -138.88791"
  })
  void landsOnThePublishedJoints(
      String socket, double j1, double j2, double j3, double j4, double j5, double j6) {
    double[] published = {j1, j2, j3, j4, j5, j6, 0};
    String near =
        Arrays.stream(published)
            .mapToObj(v -> Math.round(v / 10) * 10 + " deg")
            .collect(Collectors.joining(", "));
    TimeSlice end =
        new RecordingObserver()
            .watch(walk("", "start joints(" + near + ")\nstep " + socket + " with lock: j7"))
            .last();
    assertArrayEquals(
        published,
        Arrays.stream(end.jointsAt(end.end()).toArray()).map(Math::toDegrees).toArray(),
        1e-5);
  }

  @Test
  void walksOnAFlushFloorAndBackWithAllSevenJoints() {
    RecordingObserver run =
        new RecordingObserver()
            .watch(walk("plane floor", "for s in [b, c, b, a, b] { step s }\nprint here()"));
    run.assertContinuous();
    RecordingObserver.assertSamePose(
        HALF_TURN, run.last().segments().get(0).toolPose(run.last().jointsAt(1e9)), 1e-6);
  }

  @Test
  void otherMotionsTakeTheFreeEndToPosesOfTheCell() {
    TimeSlice end =
        new RecordingObserver()
            .watch(
                walk(
                    "",
                    "step b\n"
                        + "line offset(here(), z: 200 mm)\n"
                        + "move pose(x: 1 m, y: 500 mm, z: 600 mm)"))
            .last();
    RecordingObserver.assertSamePose(
        Pose.of(1, 0.5, 0.6, 0, 0, 0),
        freeEnd(Pose.of(0.8, 0, 0, 0, 0, 0), 1, end.jointsAt(end.end())),
        1e-8);
  }

  @Test
  void aStepTakesItsTimeAsAWholeAndIsTimedAsOne() {
    TaskReport task =
        Programs.check(walk("", "step b with time: 20 s\nstep c with time: 31 s, latch: 1 s"))
            .tasks()
            .get(0);
    assertEquals(List.of(), task.diagnostics());
    assertEquals(53, task.duration(), 1e-9);
    assertEquals(
        List.of("20 s", "31 s"),
        task.motions().stream().map(TaskReport.StatementTiming::describe).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | step far | out-of-reach@4
          | step a | place-occupied@4
          | step pose(x: 700 mm) | not-a-socket@4
          | step point(x: 800 mm) | wrong-type@4
          | step b with lift: 2 m | out-of-reach@4
          | step b with lift: 0 | bad-value@4
          | step b with latch: -1 s | bad-value@4
          | step b with blend: 5 mm | unknown-label@4
          | step b with time: 1 s; step c | time-too-short@4
          | step b; step far | out-of-reach@5
          sphere(at: pose(z: 900 mm, x: 500 mm), radius: 30 mm) | step b via point(z: 900 mm, x: 500 mm) | collision@4
          sphere(at: pose(x: 800 mm, z: 40 mm), radius: 30 mm) | step b | collision@4
          """)
  void theCheckerFinds(String more, String body, String finding) {
    assertEquals(
        List.of(finding),
        Programs.codesAtLines(walk(more == null ? "" : more, body.replace(";", "\n"))));
  }

  @Test
  void aSwingGoesRoundWhatIsInItsWay() {
    String start = "step wall with lock: j7";
    TimeSlice swing = new RecordingObserver().watch(walk("", start)).slices.get(1);
    Vector3 midway = swing.segments().get(0).toolPose(swing.jointsAt(swing.end() / 2)).position();
    String ball =
        "sphere(radius: 80 mm, at: pose(x: %s m, y: %s m, z: %s m))"
            .formatted(
                DisplayFormat.fixed(midway.x(), 3),
                DisplayFormat.fixed(midway.y(), 3),
                DisplayFormat.fixed(midway.z(), 3));
    for (TimeSlice slice : new RecordingObserver().watch(walk(ball, start)).slices) {
      for (double t = slice.start(); t < slice.end(); t += 0.02) {
        assertTrue(
            slice.segments().get(0).toolPose(slice.jointsAt(t)).position().distanceTo(midway)
                > 0.079);
      }
    }
  }

  @Test
  void anArmThatStandsOnNoSocketOrOnItsToolIsToldSo() {
    assertEquals(
        List.of("not-on-socket@4"),
        Programs.codesAtLines(walk("", "step b").replace("socket a ", "")));
    String tool = "tool Hand { gripper }\n";
    assertEquals(
        List.of("tool-latched@5"),
        Programs.codesAtLines(walk("", "step b\nline here() with tool: Hand") + tool));
    assertEquals(
        List.of("no-gripper@5"),
        Programs.codesAtLines(
            walk("", "step b\ngrip").replace("cell: C", "cell: C, tool: Hand") + tool));
  }

  @Test
  void theNewWordsAreStillNames() {
    String body =
        """
        var step = 1
        let socket = 2
        let on = true
        var sync = 3
        let parallel = blue
        step = step + socket
        sync = sync *
            step
        count lift
        move
            parallel with speed: 100 %
        if on { print step, sync, lift }
        """;
    assertEquals(List.of("3 9 1"), new RecordingObserver().watch(Programs.task(body)).deeds());
  }
}
