package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.interpreter.check.TaskRecording;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.planner.TimeSlice;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** System D's example. */
class CompetitionArmTest {
  @Test
  void theOreEndsInTheSlotAndTheTraceKeepsToTheTeamsFormula(@TempDir Path folder) throws Exception {
    String program = Programs.example("ore-exchange.arm");
    TaskRecording recording = Programs.check(program).tasks().get(0).recording();
    TimeSlice last = recording.at(recording.duration()).slice();
    Pose ore = last.world().parts(last.jointsAt(last.end())).get(0).pose();

    // The camera is 8 mm too high, the nudge undoes that, and the block's centre goes 40 mm in.
    double tilt = Math.toRadians(10);
    var centre = new Vector3(0.39 + 0.04 * Math.cos(tilt), 0, 0.54 + 0.04 * Math.sin(tilt));
    assertEquals(0, ore.position().distanceTo(centre), 1e-6);

    TraceFile trace = TraceFile.of(program, folder);
    trace.assertWithinLimits(false, "ore");
    assertEquals(1L, trace.result().counters().get("exchanged"));
    for (int row = 0; row < trace.rows().size(); row++) {
      double q1 = trace.joint(row, 1);
      double both =
          q1 + trace.joint(row, 3); // j2 is locked at 0; the wrist and the tool are 110 mm
      var tool =
          new Vector3(
              0.35 * Math.sin(q1) + 0.11 * Math.sin(both),
              0,
              trace.joint(row, 0) + 0.35 * Math.cos(q1) + 0.11 * Math.cos(both));
      assertEquals(0, trace.tool(row).distanceTo(tool), 1e-9);
    }
  }

  @Test
  void thePullIsStraight() throws Exception {
    String program = Programs.example("ore-exchange.arm");
    TimeSlice pull =
        Programs.check(program).tasks().get(0).recording().slices().stream()
            .map(TaskRecording.RecordedSlice::slice)
            .filter(slice -> slice.isMotion() && slice.world().held().isPresent())
            .findFirst()
            .orElseThrow();
    for (int i = 0; i <= 100; i++) {
      var joints = pull.jointsAt(pull.start() + i / 100.0 * pull.trajectory().duration());
      Vector3 at = pull.segments().get(0).toolPose(joints).position();
      assertEquals(0, Math.hypot(at.y(), at.z() - 0.3), 1e-5);
    }
    assertEquals(
        0.31, pull.segments().get(0).toolPose(pull.jointsAt(pull.end())).position().x(), 1e-9);
  }

  @Test
  void withoutTheNudgeTheBlockHitsTheLintel() throws Exception {
    var found =
        Programs.check(
                Programs.example("ore-exchange.arm").replace(", simulated: point(z: -8 mm)", ""))
            .diagnostics();
    assertTrue(found.get(0).message().startsWith("Part 'ore' hits box 'lintel'"), found::toString);
  }
}
