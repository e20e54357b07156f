package dev.armature.motion;

import dev.armature.kinematics.Chain;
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
final class Blender<T> {
  /** This many motions in a row that go nowhere end the blending, so that none pile up. */
  private static final int MOST_EMPTY = 16;

  private final Clock clock;
  private final Window window = new Window();
  private final Deque<Held<T>> held = new ArrayDeque<>();
  private @Nullable Leg open;

  /** How far past a whole period the pieces delivered since the last stop have come. */
  private double overhang;

  /**
   * A motion that waits for its timing.
   *
   * @param alone what it does if neither of its ends gets a blend
   * @param warnings those that hold if it does get one
   * @param empty the motions right after it that go nowhere
   */
  private record Held<T>(Piece<T> alone, List<Finding> warnings, List<Piece<T>> empty) {}

  Blender(Clock clock) {
    this.clock = clock;
  }

  /** Whether a motion is waiting to blend into the next. */
  boolean isOpen() {
    return open != null;
  }

  /** Takes a motion that has a blend, or follows one that has. */
  void add(Course course, MotionOptions options, Piece<T> alone, List<Piece<T>> out) {
    var leg = new Leg(course, options, null);
    Leg before = open;
    Blend blend = before == null ? null : Blend.between(before, leg);
    if (before == null || blend == null) {
      stop(out);
    } else {
      if (blend.warning() != null) {
        held.getLast().warnings().add(blend.warning());
      }
      deliver(window.add(before.close(blend)), false, out);
      leg = leg.after(blend);
    }
    List<Finding> warnings = new ArrayList<>(alone.warnings());
    warnings.removeIf(warning -> warning.code().equals(Planner.JERK_IGNORED));
    held.add(new Held<>(alone, warnings, new ArrayList<>()));
    open = leg;
    if (options.blend() == 0) {
      stop(out);
    }
  }

  /** Lets the open blend pass over a motion that goes nowhere, if it can. */
  boolean skip(Piece<T> empty) {
    return isOpen()
        && held.getLast().empty().size() < MOST_EMPTY
        && held.getLast().empty().add(empty);
  }

  /** Comes to rest at the target of the open motion, which is told why. */
  void interrupt(Finding why, List<Piece<T>> out) {
    if (isOpen()) {
      Held<T> last = held.removeLast();
      last.warnings().add(why);
      List<Finding> warnings = new ArrayList<>(last.alone().warnings());
      warnings.add(why);
      var alone = new Piece<>(last.alone().tag(), last.alone().trajectory(), warnings);
      held.add(new Held<>(alone, last.warnings(), last.empty()));
      stop(out);
    }
  }

  /** Comes to rest at the target of the open motion, if there is one. */
  void stop(List<Piece<T>> out) {
    Leg last = open;
    open = null;
    if (last != null && last.head() == null) {
      Held<T> only = held.remove();
      out.add(only.alone());
      out.addAll(only.empty());
    } else if (last != null) {
      deliver(window.finish(last.close(null)), true, out);
      overhang = 0;
    }
  }

  double pendingTime() {
    Leg last = open;
    if (last == null) {
      return 0;
    }
    if (last.head() == null) {
      return held.getLast().alone().trajectory().duration();
    }
    return untilPeriod(window.timeToFinish(last.close(null)));
  }

  private double untilPeriod(double duration) {
    return Math.max(duration, clock.roundUp(overhang + duration) - overhang);
  }

  private void deliver(List<Window.Timed> legs, boolean stops, List<Piece<T>> out) {
    for (Window.Timed leg : legs) {
      Held<T> motion = held.remove();
      Chain chain = motion.alone().trajectory().chain();
      double duration = leg.law().length();
      duration = stops && held.isEmpty() ? untilPeriod(duration) : duration;
      overhang = (overhang + duration) % clock.period();
      var trajectory = new TimedPath(chain, leg.path(), leg.law(), duration, true);
      out.add(new Piece<>(motion.alone().tag(), trajectory, motion.warnings()));
      for (Piece<T> empty : motion.empty()) {
        double[] end = leg.path().at(leg.path().length());
        var still = TimedPath.still(empty.trajectory().chain(), end, 0);
        out.add(new Piece<>(empty.tag(), still, empty.warnings()));
      }
    }
  }
}
