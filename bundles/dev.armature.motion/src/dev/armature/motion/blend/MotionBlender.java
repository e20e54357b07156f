package dev.armature.motion.blend;

import dev.armature.base.DiagnosticCode;
import dev.armature.kinematics.Chain;
import dev.armature.motion.MotionDiagnostic;
import dev.armature.motion.MotionOptions;
import dev.armature.motion.PlannedMotion;
import dev.armature.motion.path.MotionPath;
import dev.armature.motion.timing.ControlClock;
import dev.armature.motion.timing.LookAheadWindow;
import dev.armature.motion.timing.TimedPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds back motions that blend, joins them, and turns them into pieces as their timing settles.
 *
 * @param <T> the caller's tag for a motion
 */
public final class MotionBlender<T> {
  /** This many motions in a row that go nowhere end the blending, so that none pile up. */
  private static final int MOST_EMPTY = 16;

  private final ControlClock clock;
  private final LookAheadWindow window = new LookAheadWindow();
  private final Deque<PendingMotion<T>> pending = new ArrayDeque<>();
  private @Nullable BlendSegment open;

  /** How far past a whole period the pieces delivered since the last stop have come. */
  private double overhang;

  /**
   * A motion that waits for its timing.
   *
   * @param alone what it does if neither of its ends gets a blend
   * @param warnings those that hold if it does get one
   * @param empty the motions right after it that go nowhere
   */
  private record PendingMotion<T>(
      PlannedMotion<T> alone, List<MotionDiagnostic> warnings, List<PlannedMotion<T>> empty) {}

  public MotionBlender(ControlClock clock) {
    this.clock = clock;
  }

  /** Whether a motion is waiting to blend into the next. */
  public boolean isOpen() {
    return open != null;
  }

  /** Takes a motion that has a blend, or follows one that has. */
  public void add(
      MotionPath motionPath,
      MotionOptions options,
      PlannedMotion<T> alone,
      List<PlannedMotion<T>> out) {
    var segment = new BlendSegment(motionPath, options, null);
    BlendSegment before = open;
    BlendCurve blend = before == null ? null : BlendCurve.between(before, segment);
    if (before == null || blend == null) {
      stop(out);
    } else {
      if (blend.warning() != null) {
        pending.getLast().warnings().add(blend.warning());
      }
      deliver(window.add(before.close(blend)), false, out);
      segment = segment.after(blend);
    }
    List<MotionDiagnostic> warnings = new ArrayList<>(alone.warnings());
    warnings.removeIf(warning -> warning.code() == DiagnosticCode.JERK_NOT_LIMITED);
    pending.add(new PendingMotion<>(alone, warnings, new ArrayList<>()));
    open = segment;
    if (options.blend() == 0) {
      stop(out);
    }
  }

  /** Lets the open blend pass over a motion that goes nowhere, if it can. */
  public boolean skip(PlannedMotion<T> empty) {
    return isOpen()
        && pending.getLast().empty().size() < MOST_EMPTY
        && pending.getLast().empty().add(empty);
  }

  /** Comes to rest at the target of the open motion, which is told why. */
  public void interrupt(MotionDiagnostic why, List<PlannedMotion<T>> out) {
    if (isOpen()) {
      PendingMotion<T> last = pending.removeLast();
      last.warnings().add(why);
      List<MotionDiagnostic> warnings = new ArrayList<>(last.alone().warnings());
      warnings.add(why);
      var alone = new PlannedMotion<>(last.alone().tag(), last.alone().trajectory(), warnings);
      pending.add(new PendingMotion<>(alone, last.warnings(), last.empty()));
      stop(out);
    }
  }

  /** Comes to rest at the target of the open motion, if there is one. */
  public void stop(List<PlannedMotion<T>> out) {
    BlendSegment last = open;
    open = null;
    if (last != null && last.head() == null) {
      PendingMotion<T> only = pending.remove();
      out.add(only.alone());
      out.addAll(only.empty());
    } else if (last != null) {
      deliver(window.finish(last.close(null)), true, out);
      overhang = 0;
    }
  }

  public double pendingTime() {
    BlendSegment last = open;
    if (last == null) {
      return 0;
    }
    if (last.head() == null) {
      return pending.getLast().alone().trajectory().duration();
    }
    return untilPeriod(window.timeToFinish(last.close(null)));
  }

  private double untilPeriod(double duration) {
    return Math.max(duration, clock.roundUp(overhang + duration) - overhang);
  }

  private void deliver(
      List<LookAheadWindow.TimedSegment> legs, boolean stops, List<PlannedMotion<T>> out) {
    for (LookAheadWindow.TimedSegment leg : legs) {
      PendingMotion<T> motion = pending.remove();
      Chain chain = motion.alone().trajectory().chain();
      double duration = leg.law().length();
      duration = stops && pending.isEmpty() ? untilPeriod(duration) : duration;
      overhang = (overhang + duration) % clock.period();
      var trajectory = new TimedPath(chain, leg.path(), leg.law(), duration, true);
      out.add(new PlannedMotion<>(motion.alone().tag(), trajectory, motion.warnings()));
      for (PlannedMotion<T> empty : motion.empty()) {
        double[] end = leg.path().at(leg.path().length());
        var still = TimedPath.still(empty.trajectory().chain(), end, 0);
        out.add(new PlannedMotion<>(empty.tag(), still, empty.warnings()));
      }
    }
  }
}
