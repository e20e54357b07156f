package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic;
import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Location;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.Analysis;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Gripper;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Socket;
import dev.armature.model.robot.Tool;
import dev.armature.scene.Grip;
import dev.armature.scene.PartState;
import dev.armature.scene.Stance;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** The physical side of one of a task's arms: its tool, its stance, and what it does to parts. */
final class Workcell {
  /** When a supply would pass this many parts, the one that has lain longest is taken away. */
  private static final int MOST_PARTS = 200;

  private record Setup(@Nullable Tool tool, Stance stance) {}

  private final int lane;
  private final Timeline timeline;
  private final Analysis analysis;
  private final Findings findings;
  private final Map<Setup, Chain> chains = new HashMap<>();

  Workcell(int lane, Timeline timeline, Analysis analysis, Findings findings) {
    this.lane = lane;
    this.timeline = timeline;
    this.analysis = analysis;
    this.findings = findings;
  }

  World world() {
    return timeline.crew().worlds().get(lane);
  }

  Optional<Cell> cell() {
    return Optional.ofNullable(world().cell());
  }

  /**
   * The chain to the centre of the mounted tool; always the same object for a tool and a stance.
   */
  Chain chain() {
    return chains.computeIfAbsent(new Setup(tool(), world().stance()), setup -> world().chain());
  }

  @Nullable Tool tool() {
    return world().tool();
  }

  /** What a route has to avoid: this arm's world, and the other arms where they are now. */
  CollisionModel obstacles() {
    return timeline.crew().around(lane, timeline.joints());
  }

  void mount(Site site, @Nullable Tool other) {
    if (other != tool() && world().stance().reversed()) {
      findings.error(
          site,
          "tool-latched",
          "The arm stands on its tool's end, so the tool cannot change. Take another step to free"
              + " that.");
    } else if (other != tool()) {
      timeline.change(timeline.crew().with(lane, world().withTool(other)));
      reportShapes(site);
    }
  }

  /** Makes the free end, which is in that socket, the one that is held. */
  void standOn(Socket socket) {
    timeline.change(
        timeline.crew().with(lane, world().withStance(world().stance().steppedTo(socket))));
  }

  /** Warns of shapes that collisions cannot be checked with. */
  void reportShapes(Site site) {
    for (ModelCheck.Problem problem : world().warnings()) {
      if (EcoreUtil.isAncestor(world().arm().arm(), problem.where())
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
    return Optional.ofNullable(tool()).map(Tool::getGripper).map(Gripper::getTime).orElse(0.0);
  }

  /**
   * Closes the gripper. In a cell without parts it may close on nothing, since what it takes is
   * then not modelled.
   */
  void grip(Site site, @Nullable Part part) {
    Grip result =
        timeline.crew().grip(lane, timeline.joints(), part == null ? null : part.getName());
    if (result instanceof Grip.Holding holding) {
      timeline.change(timeline.crew().holding(lane, holding));
    } else if (result instanceof Grip.Missed missed) {
      boolean unmodelled = part == null && missed.reason() == Grip.Reason.NO_SUCH_PART;
      if (!unmodelled && !findings.hasUpset()) {
        findings.error(site, missed.reason().code(), missed.message());
      }
    }
  }

  void release(Site site) {
    if (Optional.ofNullable(tool()).map(Tool::getGripper).isEmpty()) {
      findings.errorAbout(
          "the tool",
          site,
          Grip.Reason.NO_GRIPPER.code(),
          "The arm has no gripper. Mount a tool that has one.");
    }
    timeline.change(timeline.crew().release(lane, timeline.joints().get(lane)));
  }

  void supply(Site site, Part part, Pose pose) {
    List<PartState> parts = timeline.crew().parts(timeline.joints());
    if (parts.stream().anyMatch(p -> !p.held() && p.model() == part && p.pose().equals(pose))) {
      return; // one lies there already, as in the first pass of a loop
    }
    if (parts.size() >= MOST_PARTS) {
      timeline.change(
          timeline
              .crew()
              .withoutPart(parts.stream().filter(p -> !p.held()).findFirst().orElseThrow().name()));
      findings.note(
          site,
          Severity.INFO,
          "too-many-parts",
          "Only the latest "
              + MOST_PARTS
              + " parts are kept; collisions with earlier ones are not checked.");
    }
    timeline.change(timeline.crew().withPart(part, pose));
  }

  /** Where the newest part of that kind is, if there is one in this cell. */
  Optional<Pose> poseOf(Part part, JointVector joints) {
    List<JointVector> all = new ArrayList<>(timeline.joints());
    all.set(lane, joints);
    return timeline.crew().parts(all).stream()
        .filter(state -> state.model() == part)
        .reduce((earlier, later) -> later)
        .map(PartState::pose);
  }
}
