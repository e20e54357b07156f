package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.lang.ast.Track;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.StatementSignatures;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out one {@code track}. */
final class TrackExecutor {
  private final CallFrame frame;
  private final Track track;
  private final ExpressionEvaluator evaluator;
  private final TaskState state;
  private final TargetResolver targets;
  private final MotionSettings settings;
  private @Nullable Value solved;

  /** The joints of the latest target that could be reached. */
  private JointVector goal;

  TrackExecutor(
      CallFrame frame,
      ExpressionEvaluator evaluator,
      EvaluatedArguments inherited,
      TaskState state,
      TargetResolver targets) {
    this.frame = frame;
    this.evaluator = evaluator;
    this.state = state;
    this.targets = targets;
    track = (Track) frame.node();
    EvaluatedArguments arguments =
        MotionSettings.options("track", track, track.getOptions(), evaluator, inherited);
    settings = new MotionSettings(arguments, state.chain());
    state.motionQueue().settle(frame);
    goal = state.motionQueue().joints();
  }

  /**
   * Follows the target and comes to rest. False if it was lost, and the statement says what then.
   */
  boolean run(TaskObserver observer) {
    EvaluatedArguments arguments = settings.arguments();
    long periods =
        state
            .motionQueue()
            .periodsOf(
                evaluator.amount(track.getDuration(), Dimension.TIME, "'for'"),
                track.getDuration());
    long patience =
        arguments.has("timeout")
            ? state
                .motionQueue()
                .periodsOf(arguments.number("timeout"), arguments.source("timeout"))
            : 0;
    double smoothing = arguments.number("smooth");
    if (smoothing < 0) {
      throw arguments.error(
          "smooth", DiagnosticCode.BAD_VALUE, "'smooth' is negative. Give a time of 0 s or more.");
    }
    double share = smoothing == 0 ? 1 : -Math.expm1(-1 / (state.timeline.rate * smoothing));
    var targetTracker = new OnlineTargetTracker(frame, state, settings, 1);
    JointVector smoothed = goal;
    long lostFor = 0;
    try {
      for (long n = 0; n < periods && !state.motionQueue().isLost() && !isOver(); n++) {
        observer.step(frame);
        if (aim()) {
          lostFor = 0;
          smoothed = between(smoothed, goal, share);
          targetTracker.toward(smoothed).ifPresent(this::blocked);
        } else if (track.getOtherwise() != null && ++lostFor > patience) {
          targetTracker.halt();
          return false;
        } else {
          targetTracker.slow();
          smoothed = targetTracker.position();
        }
      }
    } catch (InputException e) {
      targetTracker.halt();
      state.reporter.report(frame, e.diagnostic());
      state.motionQueue().lose();
    }
    targetTracker.halt();
    return true;
  }

  private boolean isOver() {
    return track.getCondition() != null
        && whileSeen(() -> evaluator.holds(track.getCondition())).orElse(false);
  }

  /** Reads the target, and says whether it is seen. */
  private boolean aim() {
    Value target =
        whileSeen(
                () -> evaluator.evaluate(track.getTarget(), StatementSignatures.TARGETS, "'track'"))
            .orElse(null);
    if (target instanceof Value.JointsValue) {
      Chain chain = settings.chain();
      goal = chain.clamp(JointValues.fit(target, chain, 0, goal, track.getTarget()));
      solved = null;
    } else if (target != null && !target.equals(solved)) {
      solved = target;
      IkResult result = targets.attempt(frame, settings.target(target, goal), goal, settings);
      if (result.failure() == null) {
        goal = result.solutions().get(0).joints();
      } else {
        warn(
            DiagnosticCode.TRACK_UNREACHABLE,
            "The target is at "
                + target.brief()
                + ": "
                + result.failure().reason()
                + ". The arm keeps to the last one that it can reach.");
      }
    }
    return target != null;
  }

  private void blocked(String obstacle) {
    warn(
        DiagnosticCode.TRACK_BLOCKED,
        "On the way to the target, "
            + obstacle
            + ". The arm stops short, and waits for the target to move.");
  }

  private void warn(DiagnosticCode code, String message) {
    state.reporter.note(frame, code, message);
  }

  private static <T> Optional<T> whileSeen(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException e) {
      if (e.diagnostic().code() == DiagnosticCode.TARGET_LOST) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static JointVector between(JointVector from, JointVector to, double part) {
    double[] values = to.toArray();
    Arrays.setAll(values, j -> values[j] + (1 - part) * (from.get(j) - values[j]));
    return JointVector.of(values);
  }
}
