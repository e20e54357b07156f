package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.interpreter.check.CheckReport;
import dev.armature.kinematics.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensors as programs read them, and {@code track}. */
class TrackTest {
  private static final String POSES = "time,x,y,z,roll\n";
  private static final String LIVE = "sensor eye(driver: \"json\", source: \"tcp:5005\")\n";

  @TempDir Path folder;

  /** A task at the bell race's bench, whose body begins in line 3, with a sensor {@code eye}. */
  private String program(String recording, String settings, String body) throws IOException {
    Path file = Files.writeString(folder.resolve("eye.csv"), recording);
    String source = file.toString().replace('\\', '/');
    return Programs.onTheBench(body)
        + "sensor eye(driver: \"recorded\", source: \""
        + source
        + "\""
        + settings
        + ")\n";
  }

  private static List<String> codes(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(each -> each.code().id()).toList();
  }

  @Test
  void valuesFollowTheTasksTimeAndTimeOut() throws Exception {
    String body =
        "repeat 4 {\n"
            + "if eye.seen { print eye.force, eye.age } else { print \"lost\" }\n"
            + "wait 0.2 s\n"
            + "}";
    Programs.RunOutput ran =
        Programs.run(program("time,force\n0.1,3\n0.3,4\n", ", timeout: 0.25 s", body));
    ran.clean();
    assertEquals(List.of("lost", "3 0.1 s", "4 0.1 s", "lost"), ran.printed());
  }

  @Test
  void theRecordingShowsWhereTheTargetWasWhileItWasSeen() throws Exception {
    String text =
        program(
            POSES + "0,0.3,0,0.3,1.57\n0.5,,,,\n",
            ", at: point(z: 10 mm)",
            "track eye.pose for 1 s");
    var recording = Programs.check(text).tasks().get(0).recording();
    assertEquals(
        0.31,
        recording.at(0.25).slice().armsAt(0.25).get(0).sensorTargets().get("eye").position().z(),
        1e-12);
    assertTrue(recording.at(0.75).slice().sensorTargets().isEmpty());
  }

  @Test
  void aPoseIsTurnedIntoTheCellsFrame() throws Exception {
    String recording = POSES + "0,0.1,0,0,0\n";
    String fixed = "assert distance(eye.pose, point(x: 1 m, y: 0.1 m)) < 1e-9 m";
    Programs.run(program(recording, ", at: pose(x: 1 m, yaw: 90 deg)", fixed)).clean();
    String carried =
        "let seen = eye.pose\n"
            + "assert distance(seen, here() * point(x: 0.1 m)) < 1e-9 m\n"
            + "move joints(j1: 5 deg)\n"
            + "assert distance(seen, eye.pose) < 1e-9 m, \"an old sample stays put\"";
    Programs.run(program(recording, ", frame: tool, timeout: 9 s", carried)).clean();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "| wait 1 s print eye.pose | target-lost | last saw its target 1 s ago",
        "| if false { print eye.pos } | unknown-name | Did you mean 'pose'?",
        ", timeout: 5 | wait 0 s | bad-setting | Give a time",
        ", looop: true | wait 0 s | unknown-setting | Did you mean 'loop'?",
        "| track eye.age for 1 s | wrong-type | 'track'",
        "| track eye.pose | syntax | track slot.pose for 10 s",
        "| track eye.pose for 1 s with timeout: 1 s | missing-argument | else"
      })
  void explains(String settings, String body, String code, String phrase) throws Exception {
    var found =
        Programs.check(
                program(POSES + "0,0.3,0,0.3,1.57\n", settings == null ? "" : settings, body))
            .diagnostics();
    assertEquals(List.of(code), codes(found));
    assertTrue(found.get(0).message().contains(phrase), found.get(0).message());
  }

  @Test
  void aCheckNeverOpensALiveSensorAndGoesOnAfterItsValues() {
    CheckReport report =
        Programs.check(
            Programs.task(
                    "wait until eye.seen with timeout: 1 s\n"
                        + "track eye.pose for 9 s\n"
                        + "move pose(x: 9 m)")
                + LIVE);
    assertEquals(
        List.of("unknown-input", "unknown-value", "out-of-reach"), codes(report.diagnostics()));
    assertEquals(1, report.diagnostics().stream().filter(Diagnostic::isError).count());
    assertFalse(Programs.check(Programs.task("move eye.pose") + LIVE).tasks().get(0).complete());
  }

  @Test
  void theNewWordsAreStillNames() throws Exception {
    String body =
        "let track = 1\n"
            + "var nudge = track\n"
            + "let until = 2\n"
            + "for sensor in track .. until { nudge = nudge + sensor }\n"
            + "track joints(j1: until * 1 deg) for 1 s\n"
            + "for i in 1 .. until { print nudge }";
    assertEquals(List.of("4", "4"), Programs.run(Programs.task(body)).printed());
  }

  @Test
  void followsAMovingPoseAndSettlesOnItsLast() throws Exception {
    var recording = new StringBuilder(POSES);
    for (int i = 0; i <= 200; i++) {
      recording.append(i * 0.02 + ",0.3," + (i * 0.0005) + ",0.3,1.5707963267948966\n");
    }
    TraceFile trace =
        TraceFile.of(
            program(recording.toString(), ", timeout: 9 s", "track eye.pose for 5 s"), folder);
    trace.assertWithinLimits(false, "track");
    assertEquals(5, trace.result().duration(), 1e-9);
    assertEquals(0, trace.tool(150).distanceTo(new Vector3(0.3, 0.075, 0.3)), 0.001);
    assertEquals(0, trace.tool(250).distanceTo(new Vector3(0.3, 0.1, 0.3)), 1e-8);
  }

  @Test
  void aLostTargetStopsTheArmUntilItIsBackOrRunsElse() throws Exception {
    String recording = "time,angle\n0,2\n0.5,\n1.5,2\n";
    String track = "track joints(j1: eye.angle * 1 rad) for 4 s";
    TraceFile waits = TraceFile.of(program(recording, ", timeout: 9 s", track), folder);
    assertEquals(0.5, waits.joint(40, 0), 1e-9, "0.4 rad until it is lost, and 0.1 rad of braking");
    assertEquals(waits.joint(40, 0), waits.joint(75, 0));
    assertEquals(2, waits.result().joints().get(0), 1e-12);

    String otherwise = " else { print elapsed() }";
    assertEquals(
        List.of("0.72 s"),
        Programs.run(program(recording, ", timeout: 9 s", track + otherwise)).printed());
    assertEquals(
        List.of(),
        Programs.run(
                program(recording, ", timeout: 9 s", track + " with timeout: 1.1 s" + otherwise))
            .printed());
  }

  @Test
  void untilEndsItAndASpeedOfTheToolIsKept() throws Exception {
    String body =
        "with speed: 40 mm/s { track joints(j1: 1 rad) for 60 s until joints_here().j1 > 0.05 rad"
            + " }";
    TraceFile trace = TraceFile.of(Programs.task(body), folder);
    assertEquals(0.05, trace.result().joints().get(0), 0.005);
    for (int row = 1; row < trace.rows().size(); row++) {
      assertTrue(trace.tool(row).distanceTo(trace.tool(row - 1)) <= 0.04 / 50);
    }
  }

  @Test
  void stopsShortOfAnObstacleAndOfWhatIsOutOfReach() throws Exception {
    Programs.RunOutput blocked = Programs.run(Programs.onTheBench("move blue\ntrack red for 4 s"));
    assertEquals(List.of("track-blocked"), codes(blocked.diagnostics()));
    assertTrue(blocked.diagnostics().get(0).message().contains("would hit box 'wall'"));
    assertTrue(blocked.result().orElseThrow().arms().get(0).tool().position().y() > 0);

    Programs.RunOutput far = Programs.run(Programs.task("track pose(x: 2 m) for 0.1 s"));
    assertEquals(List.of("track-unreachable"), codes(far.diagnostics()));
    assertEquals(far.result().orElseThrow().chain().home(), far.result().orElseThrow().joints());
  }

  /** Any collision or broken limit would be an error of the run's own checks too. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aTargetThatJumpsAboutNeverBreaksALimitOrCollides(int seed) throws Exception {
    var random = new Random(seed);
    var recording = new StringBuilder(POSES);
    for (double time = 0; time < 12; time += random.nextDouble()) {
      double[] p = random.doubles(4).toArray();
      recording.append(
          time
              + (p[3] < 0.1
                  ? ",,,,\n"
                  : ","
                      + (0.2 + 0.3 * p[0])
                      + ","
                      + (0.5 * p[1] - 0.25)
                      + ","
                      + 0.15 * p[2]
                      + ",1.57\n"));
    }
    TraceFile.of(
            program(recording.toString(), ", timeout: 9 s", "track eye.pose for 12 s\nwait 0.1 s"),
            folder)
        .assertWithinLimits(false, "seed " + seed);
  }

  /** System E's mapping, on the recording that comes with the example. */
  @Test
  void theServoArmFollowsTheRecordedFace() throws Exception {
    TraceFile trace = TraceFile.of(Programs.example("face-follow.arm"), folder);
    trace.assertWithinLimits(false, "face");
    double widest =
        trace.rows().stream().mapToDouble(row -> Math.toDegrees(row[1])).min().orElseThrow();
    assertEquals((320 - 540) / 335.0 * 90, widest, 1, "the face goes as far as x = 540");
    assertEquals(trace.joint(325, 2), trace.joint(349, 2), "it waits while the face is lost");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,0.02\n", "0.5,0.02\n", "0,0\n"})
  void theTimeOfATrackIncludesThePeriodsInWhichTheArmStands(String rows) throws IOException {
    String body = "track joints(j1: eye.turn * 1 rad) for 2 s";
    var task = Programs.check(program("time,turn\n" + rows, ", timeout: 9 s", body)).tasks().get(0);
    assertEquals(2, task.duration(), 1e-9);
    assertEquals(1, task.motions().get(0).count());
    assertEquals(2, task.motions().get(0).total(), 1e-9);
  }
}
