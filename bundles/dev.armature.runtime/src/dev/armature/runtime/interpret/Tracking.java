package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.InputException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.lang.ast.Track;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Statements;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out one {@code track}. */
final class Tracking {
  private final Site site;
  private final Track track;
  private final Evaluator evaluator;
  private final TaskState state;
  private final Targets targets;
  private final MotionSettings settings;
  private @Nullable Value solved;

  /** The joints of the latest target that could be reached. */
  private JointVector goal;

  Tracking(Site site, Evaluator evaluator, Given inherited, TaskState state, Targets targets) {
    this.site = site;
    this.evaluator = evaluator;
    this.state = state;
    this.targets = targets;
    track = (Track) site.node();
    Given given = MotionSettings.options("track", track, track.getOptions(), evaluator, inherited);
    settings = new MotionSettings(given, state.chain());
    state.mover().settle(site);
    goal = state.mover().joints();
  }

  /**
   * Follows the target and comes to rest. False if it was lost, and the statement says what then.
   */
  boolean run(Observer observer) {
    Given given = settings.given();
    long periods =
        state
            .mover()
            .periodsOf(
                evaluator.amount(track.getDuration(), Dimension.TIME, "'for'"),
                track.getDuration());
    long patience =
        given.has("timeout")
            ? state.mover().periodsOf(given.number("timeout"), given.source("timeout"))
            : 0;
    double smoothing = given.number("smooth");
    if (smoothing < 0) {
      throw given.error("smooth", "bad-value", "'smooth' is negative. Give a time of 0 s or more.");
    }
    double share = smoothing == 0 ? 1 : -Math.expm1(-1 / (state.timeline.rate * smoothing));
    var pursuit = new Pursuit(site, state, settings, 1);
    JointVector smoothed = goal;
    long lostFor = 0;
    try {
      for (long n = 0; n < periods && !state.mover().isLost() && !isOver(); n++) {
        observer.step(site);
        if (aim()) {
          lostFor = 0;
          smoothed = between(smoothed, goal, share);
          pursuit.toward(smoothed).ifPresent(this::blocked);
        } else if (track.getOtherwise() != null && ++lostFor > patience) {
          pursuit.halt();
          return false;
        } else {
          pursuit.slow();
          smoothed = pursuit.position();
        }
      }
    } catch (InputException e) {
      pursuit.halt();
      state.findings.report(site, e.diagnostic());
      state.mover().lose();
    }
    pursuit.halt();
    return true;
  }

  private boolean isOver() {
    return track.getCondition() != null
        && whileSeen(() -> evaluator.holds(track.getCondition())).orElse(false);
  }

  /** Reads the target, and says whether it is seen. */
  private boolean aim() {
    Value target =
        whileSeen(() -> evaluator.evaluate(track.getTarget(), Statements.TARGETS, "'track'"))
            .orElse(null);
    if (target instanceof Value.Joints) {
      Chain chain = settings.chain();
      goal = chain.clamp(JointValues.fit(target, chain, 0, goal, track.getTarget()));
      solved = null;
    } else if (target != null && !target.equals(solved)) {
      solved = target;
      IkResult result = targets.attempt(site, settings.target(target, goal), goal, settings);
      if (result.failure() == null) {
        goal = result.solutions().get(0).joints();
      } else {
        warn(
            "track-unreachable",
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
        "track-blocked",
        "On the way to the target, "
            + obstacle
            + ". The arm stops short, and waits for the target to move.");
  }

  private void warn(String code, String message) {
    state.findings.note(site, Severity.WARNING, code, message);
  }

  private static <T> Optional<T> whileSeen(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException e) {
      if (e.diagnostic().code().equals(Senses.LOST)) {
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
