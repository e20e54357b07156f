package dev.armature.interpreter;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.Location;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Gripper;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Socket;
import dev.armature.model.robot.Tool;
import dev.armature.planner.MotionTimeline;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.GripResult;
import dev.armature.scene.PartState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/**
 * The physical side of one of a task's arms: its tool, its base placement, and what it does to
 * parts.
 */
final class ArmContext {
  /** When a supply would pass this many parts, the one that has lain longest is taken away. */
  private static final int MAX_PARTS = 200;

  private final int armIndex;
  private final MotionTimeline<CallFrame> timeline;
  private final ProgramAnalysis analysis;
  private final DiagnosticReporter reporter;

  ArmContext(
      int armIndex,
      MotionTimeline<CallFrame> timeline,
      ProgramAnalysis analysis,
      DiagnosticReporter reporter) {
    this.armIndex = armIndex;
    this.timeline = timeline;
    this.analysis = analysis;
    this.reporter = reporter;
  }

  ArmWorld world() {
    return timeline.cellWorld().worlds().get(armIndex);
  }

  Optional<Cell> cell() {
    return Optional.ofNullable(world().cell());
  }

  @Nullable Tool tool() {
    return world().tool();
  }

  void mount(CallFrame frame, @Nullable Tool other) {
    if (other != tool() && world().placement().reversed()) {
      reporter.report(
          frame,
          DiagnosticCode.TOOL_LATCHED,
          "The arm stands on its tool's end, so the tool cannot change. Take another step to free"
              + " that.");
    } else if (other != tool()) {
      timeline.setCellWorld(timeline.cellWorld().with(armIndex, world().withTool(other)));
      reportShapes(frame);
    }
  }

  /** Makes the free end, which is in that socket, the one that is held. */
  void standOn(Socket socket) {
    timeline.setCellWorld(
        timeline
            .cellWorld()
            .with(armIndex, world().withPlacement(world().placement().steppedTo(socket))));
  }

  /** Warns of shapes that collisions cannot be checked with. */
  void reportShapes(CallFrame frame) {
    for (ModelCheck.ModelProblem problem : world().warnings()) {
      if (EcoreUtil.isAncestor(world().arm().arm(), problem.object())
          && analysis.diagnostics().stream()
              .anyMatch(d -> d.code() == DiagnosticCode.MISSING_MESH)) {
        continue; // its import has said so
      }
      Location where = analysis.locate(problem.object()).orElseGet(frame::location);
      reporter.report(frame, Diagnostic.of(problem.code(), problem.message(), where));
    }
  }

  /** How long the gripper takes to close or open. */
  double gripperTime() {
    return Optional.ofNullable(tool()).map(Tool::getGripper).map(Gripper::getTime).orElse(0.0);
  }

  /**
   * Closes the gripper. In a cell without parts it may close on nothing, since what it takes is
   * then not modelled.
   */
  void grip(CallFrame frame, @Nullable Part part) {
    GripResult result =
        timeline
            .cellWorld()
            .grip(armIndex, timeline.joints(), part == null ? null : part.getName());
    if (result instanceof GripResult.GripHeld holding) {
      timeline.setCellWorld(timeline.cellWorld().afterGrip(armIndex, holding));
    } else if (result instanceof GripResult.GripMissed missed) {
      boolean unmodelled = part == null && missed.reason() == GripResult.MissReason.NO_SUCH_PART;
      if (!unmodelled && !reporter.hasFailed()) {
        reporter.report(frame, missed.reason().code(), missed.message());
      }
    }
  }

  void release(CallFrame frame) {
    if (Optional.ofNullable(tool()).map(Tool::getGripper).isEmpty()) {
      reporter.reportOnce(
          "the tool",
          frame,
          GripResult.MissReason.NO_GRIPPER.code(),
          "The arm has no gripper. Mount a tool that has one.");
    }
    timeline.setCellWorld(timeline.cellWorld().release(armIndex, timeline.joints().get(armIndex)));
  }

  void supply(CallFrame frame, Part part, Pose pose) {
    List<PartState> parts = timeline.cellWorld().parts(timeline.joints());
    if (parts.stream().anyMatch(p -> !p.held() && p.model() == part && p.pose().equals(pose))) {
      return; // one lies there already, as in the first pass of a loop
    }
    if (parts.size() >= MAX_PARTS) {
      timeline.setCellWorld(
          timeline
              .cellWorld()
              .withoutPart(parts.stream().filter(p -> !p.held()).findFirst().orElseThrow().name()));
      reporter.report(
          frame,
          DiagnosticCode.TOO_MANY_PARTS,
          "Only the latest "
              + MAX_PARTS
              + " parts are kept; collisions with earlier ones are not checked.");
    }
    timeline.setCellWorld(timeline.cellWorld().withPart(part, pose));
  }

  /** Where the newest part of that kind is, if there is one in this cell. */
  Optional<Pose> poseOf(Part part, JointVector joints) {
    List<JointVector> all = new ArrayList<>(timeline.joints());
    all.set(armIndex, joints);
    return timeline.cellWorld().parts(all).stream()
        .filter(state -> state.model() == part)
        .reduce((earlier, later) -> later)
        .map(PartState::pose);
  }
}
