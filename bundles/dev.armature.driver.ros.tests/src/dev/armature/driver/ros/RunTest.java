package dev.armature.driver.ros;

import static dev.armature.driver.ros.Rig.START;
import static dev.armature.driver.ros.Rig.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.driver.ros.Rig.Way;
import dev.armature.interpreter.run.RunListener;
import dev.armature.interpreter.run.RunOptions;
import dev.armature.interpreter.run.RunResult;
import dev.armature.interpreter.run.TaskRunner;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.RunControls;
import dev.armature.runtime.driver.DeviceFault;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole tasks, through the supervisor. */
class RunTest {
  private static final String AT_START =
      "start joints(0.927 rad, -0.687 rad, -0.396 rad, 0 rad, 1.083 rad, 0.927 rad)\n";

  /** It turns j4 for longer than any test waits. */
  private static final String ENDLESS =
      "task T(arm: Anno) {\n"
          + AT_START
          + "move joints(0.927 rad, -0.687 rad, -0.396 rad, 3 rad, 1.083 rad, 0.927 rad)"
          + " with speed: 10 %\n}\n";

  /** A task that is under way on the rig's device. */
  private static final class Run implements RunListener {
    private final CompletableFuture<RunControls> controls = new CompletableFuture<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final FutureTask<RunResult> task;

    Run(Rig rig, String text) {
      var options = new RunOptions(50, null, null, 1, true, "D", null);
      var program = rig.program(text);
      task =
          new FutureTask<>(
              () ->
                  TaskRunner.run(program, null, options, this)
                      .orElseThrow(() -> new AssertionError(diagnostics)));
      NetworkSupport.start("test run", task);
    }

    RunResult result() throws Exception {
      return task.get(2, TimeUnit.MINUTES);
    }

    String fault() {
      Throwable cause = assertThrows(ExecutionException.class, this::result).getCause();
      assertTrue(cause instanceof DeviceFault, cause::toString);
      return cause.getMessage();
    }

    @Override
    public void started(RunControls given) {
      controls.complete(given);
    }

    @Override
    public void print(String line) {}

    @Override
    public void report(Diagnostic diagnostic) {
      diagnostics.add(diagnostic);
    }

    @Override
    public boolean confirm(String question) {
      return true;
    }

    @Override
    public boolean isCancelled() {
      return false;
    }
  }

  private static Run moving(Rig rig) {
    var run = new Run(rig, ENDLESS);
    rig.plant.awaitCommand(0, command -> command[3] > 0.005);
    return run;
  }

  /** The last command is the hold: zeros, or the place where the arm is. */
  private static void assertHeld(Rig rig, String controller) {
    if (controller.equals("velocity")) {
      rig.plant.awaitLastCommand(Rig::isZero);
    } else {
      double at = rig.plant.order("where")[3];
      rig.plant.awaitLastCommand(command -> Math.abs(command[3] - at) < 0.02);
    }
  }

  @Test
  void systemAGlidesOnAVelocityController() throws Exception {
    String glide = Files.readString(Peer.ROOT.resolve("examples/glide.arm"));
    try (var rig = new Rig(Way.NODE, "velocity")) {
      RunResult result = new Run(rig, glide.substring(glide.indexOf("task "))).result();
      rig.plant.awaitLastCommand(Rig::isZero);

      double[] planned = result.chain().forward(result.joints()).toArray();
      double[] reached = result.chain().forward(JointVector.of(rig.plant.order("where"))).toArray();
      assertTrue(result.finished());
      assertArrayEquals(planned, reached, 2e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({"NODE, position", "BRIDGE_1, position", "BRIDGE_2, velocity"})
  void aTaskRunsInRosJointValues(Way way, String controller) throws Exception {
    try (var rig = new Rig(way, controller)) {
      rig.servos.put("j4", "name: \"joint_4\", zero: 0.5 rad, direction: -1");
      String there = "joints(0.927 rad, -0.687 rad, -0.396 rad, %s rad, 1.083 rad, 0.927 rad)\n";
      String task = "task T(arm: Anno) {\nstart " + there + "move " + there + "}\n";

      assertTrue(new Run(rig, task.formatted("0.49", "0.6")).result().finished());

      double[] end = JointVector.of(START).with(3, -0.1).toArray();
      if (controller.equals("velocity")) {
        rig.plant.awaitLastCommand(Rig::isZero);
        assertArrayEquals(end, rig.plant.order("where"), 0.01);
      } else {
        assertArrayEquals(end, rig.plant.awaitLastCommand(c -> c[3] < -0.1 + 1e-9), 1e-9);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"NODE, velocity", "BRIDGE_2, position"})
  void aStopHoldsTheArm(Way way, String controller) throws Exception {
    try (var rig = new Rig(way, controller)) {
      Run run = moving(rig);
      run.controls.join().stop();

      assertFalse(run.result().finished());
      assertHeld(rig, controller);
    }
  }

  @ParameterizedTest
  @CsvSource({"NODE, position", "BRIDGE_1, velocity"})
  void silenceHoldsTheArm(Way way, String controller) throws Exception {
    try (var rig = new Rig(way, controller)) {
      Run run = moving(rig.set("timeout", "1 s"));
      rig.plant.order("silence");

      assertSays(run.fault(), "No joint state of j1", "j4 ('joint_4' in ROS)", "for 1 s");
      assertHeld(rig, controller);
    }
  }

  @ParameterizedTest
  @CsvSource({"NODE, velocity", "BRIDGE_2, position"})
  void aBlockedJointHoldsTheArm(Way way, String controller) throws Exception {
    try (var rig = new Rig(way, controller)) {
      rig.servos.put("j4", "name: \"joint_4\", following_error: 2 deg, lag: 0.1 s");
      Run run = moving(rig);
      rig.plant.order("block 3");

      assertSays(run.fault(), "Following error: j4", "blocked");
      assertHeld(rig, controller);
    }
  }

  @Test
  void aNodeThatDiesEndsTheRunWithZerosForWhoeverListens() throws Exception {
    try (var rig = new Rig(Way.NODE, "velocity");
        var echo = Peer.tool("rostopic", "echo", rig.topic("arm"))) {
      Run run = moving(rig.set("timeout", "1 s"));
      String zeros = "data: [0.0, 0.0, 0.0, 0.0, 0.0, 0.0]";
      echo.await(0, line -> line.startsWith("data: [") && !line.equals(zeros));
      int mark = echo.mark();
      rig.plant.kill();

      assertSays(run.fault(), "j4 ('joint_4' in ROS)", "Reading from its publisher");
      assertEquals(zeros, echo.await(mark, zeros::equals));
    }
  }

  @Test
  void aBridgeThatDiesEndsTheRunWithAWarningThatTheArmMayMove() throws Exception {
    try (var rig = new Rig(Way.BRIDGE_2, "velocity")) {
      Run run = moving(rig);
      rig.plant.kill();

      assertSays(run.fault(), "is lost", "j4, j5 and j6 cannot be commanded", "emergency stop");
    }
  }
}
