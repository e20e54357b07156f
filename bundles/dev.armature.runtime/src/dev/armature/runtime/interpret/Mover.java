package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Show;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.source.SourceFile;
import dev.armature.motion.Finding;
import dev.armature.motion.Motion;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.Piece;
import dev.armature.motion.Planned;
import dev.armature.motion.Planner;
import dev.armature.motion.Standstill;
import dev.armature.motion.Trajectory;
import dev.armature.motion.TrajectoryCheck;
import dev.armature.scene.World;
import java.util.List;
import java.util.Optional;

/**
 * Moves one arm. Each motion is planned and verified against the limits before the timeline gets
 * it.
 */
final class Mover {
  /** Longer than this, about three years, is a mistake. */
  private static final double LONGEST_WAIT = 1e8;

  /** A motion's statement, and the world as it was then. */
  private record Origin(Site site, World world) {}

  private final int lane;
  private final Timeline timeline;
  private final Findings findings;
  private Planner<Origin> planner;
  private TrajectoryCheck verifier;

  Mover(int lane, Timeline timeline, Findings findings) {
    this.lane = lane;
    this.timeline = timeline;
    this.findings = findings;
    planner = new Planner<>(timeline.joints().get(lane), 1 / timeline.rate);
    verifier = new TrajectoryCheck(timeline.joints().get(lane), 1 / timeline.rate);
  }

  /** Where the latest motion ends. */
  JointVector joints() {
    return planner.end();
  }

  /** When the latest motion ends; an estimate while it waits to be blended. */
  double elapsed() {
    return settledTime() + planner.pendingTime();
  }

  /** The time up to which motion is final. Unlike {@link #elapsed}, it costs nothing to ask. */
  double settledTime() {
    return timeline.now();
  }

  /** The fewest periods that last as long as that. */
  long periodsIn(double seconds) {
    return timeline.periodsIn(seconds);
  }

  /** The same for a time that a program gives. Throws if it is no time to wait. */
  long periodsOf(double seconds, Expression source) {
    if (seconds < 0 || seconds > LONGEST_WAIT) {
      throw SourceFile.error(
          source,
          "bad-value",
          "Cannot wait for "
              + Show.time(seconds)
              + ". Give a time from 0 to "
              + Show.time(LONGEST_WAIT)
              + ".");
    }
    return periodsIn(seconds);
  }

  /** Whether a motion failed, so that the arm is not where the program means it to be. */
  boolean isLost() {
    return timeline.lookout.isLost(lane);
  }

  /** Gives up on a motion whose error has been reported. */
  void lose() {
    deliver(planner.flush());
    timeline.lookout.lose(lane);
  }

  /** Puts the arm somewhere before it has moved. */
  void startAt(JointVector joints) {
    planner = new Planner<>(joints, 1 / timeline.rate);
    verifier = new TrajectoryCheck(joints, 1 / timeline.rate);
    timeline.put(lane, joints);
  }

  /** Takes a lost arm to be at a target, so that the motions after it can be checked. */
  void resumeAt(JointVector joints) {
    startAt(joints);
    timeline.lookout.find(lane, timeline.joints().size());
  }

  void add(Site site, World world, Motion motion, MotionOptions options) {
    deliver(planner.add(motion, options, new Origin(site, world)));
  }

  /**
   * Makes a piece of motion that was not planned here. The arm must have settled before the first.
   */
  void follow(Site site, World world, Trajectory piece, JointVector end) {
    planner = new Planner<>(end, 1 / timeline.rate);
    deliver(new Piece<>(new Origin(site, world), piece, List.of()));
  }

  /** What a motion that stops would be from some joints, if it is possible. Nothing moves. */
  Optional<Trajectory> rehearse(JointVector from, Motion motion, MotionOptions options) {
    return new Planner<Motion>(from, 1 / timeline.rate)
        .add(motion, options, motion).pieces().stream().findFirst().map(Piece::trajectory);
  }

  /** Lets every motion finish. */
  void settle(Site site) {
    deliver(planner.flush());
    timeline.put(lane, joints());
    Finding fault = verifier.rest();
    if (fault != null && findings.errors() == 0) {
      findings.error(site, fault.code(), fault.message());
    }
  }

  void pause(Site site, World world, long count) {
    settle(site);
    timeline.play(
        lane, site, new Standstill(world.chain(), joints(), count / timeline.rate), world);
  }

  private void deliver(Planned<Origin> planned) {
    planned.pieces().forEach(this::deliver);
    Planned.Failure<Origin> failure = planned.failure();
    if (failure != null) {
      if (failure.code().equals("missing-limit")) {
        findings.errorAbout(lane, failure.tag().site(), failure.code(), failure.message());
      } else {
        findings.error(failure.tag().site(), failure.code(), failure.message());
      }
      timeline.lookout.lose(lane);
    }
  }

  private void deliver(Piece<Origin> piece) {
    Site site = piece.tag().site();
    for (Finding warning : piece.warnings()) {
      findings.note(site, Severity.WARNING, warning.code(), warning.message());
    }
    Finding fault = verifier.check(piece.trajectory());
    if (fault != null && findings.errors() == 0) {
      findings.error(site, fault.code(), fault.message());
    }
    timeline.play(lane, site, piece.trajectory(), piece.tag().world());
  }
}
