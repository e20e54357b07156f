package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.source.SourceFile;
import dev.armature.motion.MotionDiagnostic;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.MotionRequest;
import dev.armature.motion.PlannedMotion;
import dev.armature.motion.PlanningResult;
import dev.armature.motion.StationaryTrajectory;
import dev.armature.motion.Trajectory;
import dev.armature.motion.TrajectoryVerifier;
import dev.armature.motion.generator.TrajectoryGenerator;
import dev.armature.scene.ArmWorld;
import java.util.List;
import java.util.Optional;

/**
 * Moves one arm. Each motion is planned and verified against the limits before the timeline gets
 * it.
 */
final class ArmMotionQueue {
  /** Longer than this, about three years, is a mistake. */
  private static final double LONGEST_WAIT = 1e8;

  /** A motion's statement, and the world as it was then. */
  private record MotionOrigin(CallFrame frame, ArmWorld world) {}

  private final int armIndex;
  private final TaskTimeline timeline;
  private final DiagnosticReporter reporter;
  private TrajectoryGenerator<MotionOrigin> generator;
  private TrajectoryVerifier verifier;

  ArmMotionQueue(int armIndex, TaskTimeline timeline, DiagnosticReporter reporter) {
    this.armIndex = armIndex;
    this.timeline = timeline;
    this.reporter = reporter;
    generator = new TrajectoryGenerator<>(timeline.joints().get(armIndex), 1 / timeline.rate);
    verifier = new TrajectoryVerifier(timeline.joints().get(armIndex), 1 / timeline.rate);
  }

  /** Where the latest motion ends. */
  JointVector joints() {
    return generator.end();
  }

  /** When the latest motion ends; an estimate while it waits to be blended. */
  double elapsed() {
    return settledTime() + generator.pendingTime();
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
          DiagnosticCode.BAD_VALUE,
          "Cannot wait for "
              + DisplayFormat.time(seconds)
              + ". Give a time from 0 to "
              + DisplayFormat.time(LONGEST_WAIT)
              + ".");
    }
    return periodsIn(seconds);
  }

  /** Whether a motion failed, so that the arm is not where the program means it to be. */
  boolean isLost() {
    return timeline.collisionMonitor.isLost(armIndex);
  }

  /** Gives up on a motion whose error has been reported. */
  void lose() {
    deliver(generator.flush());
    timeline.collisionMonitor.lose(armIndex);
  }

  /** Puts the arm somewhere before it has moved. */
  void startAt(JointVector joints) {
    generator = new TrajectoryGenerator<>(joints, 1 / timeline.rate);
    verifier = new TrajectoryVerifier(joints, 1 / timeline.rate);
    timeline.put(armIndex, joints);
  }

  /** Takes a lost arm to be at a target, so that the motions after it can be checked. */
  void resumeAt(JointVector joints) {
    startAt(joints);
    timeline.collisionMonitor.find(armIndex, timeline.joints().size());
  }

  void add(CallFrame frame, ArmWorld world, MotionRequest motion, MotionOptions options) {
    deliver(generator.add(motion, options, new MotionOrigin(frame, world)));
  }

  /**
   * Makes a piece of motion that was not planned here. The arm must have settled before the first.
   */
  void follow(CallFrame frame, ArmWorld world, Trajectory piece, JointVector end) {
    generator = new TrajectoryGenerator<>(end, 1 / timeline.rate);
    deliver(new PlannedMotion<>(new MotionOrigin(frame, world), piece, List.of()));
  }

  /** What a motion that stops would be from some joints, if it is possible. Nothing moves. */
  Optional<Trajectory> rehearse(JointVector from, MotionRequest motion, MotionOptions options) {
    return new TrajectoryGenerator<MotionRequest>(from, 1 / timeline.rate)
        .add(motion, options, motion).motions().stream().findFirst().map(PlannedMotion::trajectory);
  }

  /** Lets every motion finish. */
  void settle(CallFrame frame) {
    deliver(generator.flush());
    timeline.put(armIndex, joints());
    MotionDiagnostic fault = verifier.rest();
    if (fault != null && reporter.errors() == 0) {
      reporter.error(frame, fault.code(), fault.message());
    }
  }

  void pause(CallFrame frame, ArmWorld world, long count) {
    settle(frame);
    timeline.play(
        armIndex,
        frame,
        new StationaryTrajectory(world.chain(), joints(), count / timeline.rate),
        world);
  }

  private void deliver(PlanningResult<MotionOrigin> result) {
    result.motions().forEach(this::deliver);
    PlanningResult.PlanningFailure<MotionOrigin> failure = result.failure();
    if (failure != null) {
      if (failure.code() == DiagnosticCode.MISSING_LIMIT) {
        reporter.errorAbout(armIndex, failure.tag().frame(), failure.code(), failure.message());
      } else {
        reporter.error(failure.tag().frame(), failure.code(), failure.message());
      }
      timeline.collisionMonitor.lose(armIndex);
    }
  }

  private void deliver(PlannedMotion<MotionOrigin> planned) {
    CallFrame frame = planned.tag().frame();
    for (MotionDiagnostic warning : planned.warnings()) {
      reporter.note(frame, warning.code(), warning.message());
    }
    MotionDiagnostic fault = verifier.check(planned.trajectory());
    if (fault != null && reporter.errors() == 0) {
      reporter.error(frame, fault.code(), fault.message());
    }
    timeline.play(armIndex, frame, planned.trajectory(), planned.tag().world());
  }
}
