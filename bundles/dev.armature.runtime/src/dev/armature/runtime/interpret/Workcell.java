package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic;
import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Location;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.Analysis;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Gripper;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Tool;
import dev.armature.scene.Grip;
import dev.armature.scene.PartState;
import dev.armature.scene.World;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** The physical side of a task: the arm, its tool, the cell, and where the parts are. */
final class Workcell {
  /** When a supply would pass this many parts, the one that has lain longest is taken away. */
  private static final int MOST_PARTS = 200;

  private final CompiledArm arm;
  private final @Nullable Cell cell;
  private final Analysis analysis;
  private final Findings findings;
  private final Map<@Nullable Tool, Chain> chains = new IdentityHashMap<>();
  private @Nullable Tool tool;
  private World world;

  Workcell(
      CompiledArm arm,
      @Nullable Tool tool,
      @Nullable Cell cell,
      Analysis analysis,
      Findings findings) {
    this.arm = arm;
    this.tool = tool;
    this.cell = cell;
    this.analysis = analysis;
    this.findings = findings;
    world = World.of(arm, tool, cell);
  }

  World world() {
    return world;
  }

  Optional<Cell> cell() {
    return Optional.ofNullable(cell);
  }

  /** The chain to the centre of the mounted tool; always the same object for the same tool. */
  Chain chain() {
    return chains.computeIfAbsent(tool, arm::chain);
  }

  @Nullable Tool tool() {
    return tool;
  }

  void mount(Site site, @Nullable Tool other) {
    if (other != tool) {
      tool = other;
      world = world.withTool(other);
      reportShapes(site);
    }
  }

  /** Warns of shapes that collisions cannot be checked with. */
  void reportShapes(Site site) {
    for (ModelCheck.Problem problem : world.warnings()) {
      if (EcoreUtil.isAncestor(arm.arm(), problem.where())
          && analysis.diagnostics().stream().anyMatch(d -> d.code().equals("missing-mesh"))) {
        continue; // its import has said so
      }
      Location where = analysis.locate(problem.where()).orElseGet(site::location);
      findings.report(
          site, new Diagnostic(Severity.WARNING, problem.code(), problem.message(), where));
    }
  }

  /** How long the gripper takes to close or open. */
  double gripperTime() {
    return Optional.ofNullable(tool).map(Tool::getGripper).map(Gripper::getTime).orElse(0.0);
  }

  /**
   * Closes the gripper. In a cell without parts it may close on nothing, since what it takes is
   * then not modelled.
   */
  void grip(Site site, JointVector joints, @Nullable Part part) {
    Grip result = world.grip(joints, part == null ? null : part.getName());
    if (result instanceof Grip.Holding holding) {
      world = holding.world();
    } else if (result instanceof Grip.Missed missed) {
      boolean unmodelled = part == null && missed.reason() == Grip.Reason.NO_SUCH_PART;
      if (!unmodelled && !findings.hasUpset()) {
        findings.error(site, missed.reason().code(), missed.message());
      }
    }
  }

  void release(Site site, JointVector joints) {
    if (Optional.ofNullable(tool).map(Tool::getGripper).isEmpty()) {
      findings.errorAbout(
          "the tool",
          site,
          Grip.Reason.NO_GRIPPER.code(),
          "The arm has no gripper. Mount a tool that has one.");
    }
    world = world.release(joints);
  }

  void supply(Site site, JointVector joints, Part part, Pose pose) {
    List<PartState> parts = world.parts(joints);
    if (parts.stream().anyMatch(p -> !p.held() && p.model() == part && p.pose().equals(pose))) {
      return; // one lies there already, as in the first pass of a loop
    }
    if (parts.size() >= MOST_PARTS) {
      world =
          world.withoutPart(parts.stream().filter(p -> !p.held()).findFirst().orElseThrow().name());
      findings.note(
          site,
          Severity.INFO,
          "too-many-parts",
          "Only the latest "
              + MOST_PARTS
              + " parts are kept; collisions with earlier ones are not checked.");
    }
    world = world.withPart(part, pose);
  }

  /** Where the newest part of that kind is, if there is one in this cell. */
  Optional<Pose> poseOf(Part part, JointVector joints) {
    return world.parts(joints).stream()
        .filter(state -> state.model() == part)
        .reduce((earlier, later) -> later)
        .map(PartState::pose);
  }
}
