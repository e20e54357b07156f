package dev.armature.motion;

import dev.armature.kinematics.JointVector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Plans the motions of one arm, one at a time and in bounded memory.
 *
 * <p>Every motion that is accepted yields exactly one {@link Piece}, in order. A motion that stops
 * is delivered at once, and ends a whole number of periods after the arm last stood still. Blended
 * motions are held back until enough is known of what follows.
 *
 * <p>A failure drops the motion. Those before it are delivered, and the planner goes on from rest
 * at {@link #end()}. Not thread-safe.
 *
 * @param <T> the caller's tag for a motion
 */
public final class Planner<T> {
  static final String JERK_IGNORED = "jerk-not-limited";

  private final Clock clock;
  private final Blender<T> blender;
  private Node state;
  private @Nullable T lastTag;

  /** For an arm at rest at {@code start}, controlled once in each {@code period} of seconds. */
  public Planner(JointVector start, double period) {
    if (!(period > 0 && Double.isFinite(period))) {
      throw new IllegalArgumentException("a period cannot be " + period);
    }
    clock = new Clock(period);
    blender = new Blender<>(clock);
    state = Node.resting(start.toArray());
  }

  /** Adds the next motion, and returns what that finishes. */
  public Planned<T> add(Motion motion, MotionOptions options, T tag) {
    List<Piece<T>> pieces = new ArrayList<>(1);
    try {
      Requests.check(motion, options, state);
      if (state.isResting() && !Requests.endsMoving(options)) {
        addResting(motion, options, tag, pieces);
      } else {
        addMoving((Motion.Move) motion, options, tag, pieces);
      }
      lastTag = tag;
      return new Planned<>(pieces, null);
    } catch (Refusal refusal) {
      return fail(pieces, tag, refusal.finding());
    }
  }

  /** A motion is first planned as if alone, so that its errors do not depend on its neighbours. */
  private void addResting(Motion motion, MotionOptions options, T tag, List<Piece<T>> out) {
    boolean blends = options.blend() > 0;
    Course course = Course.of(motion, options.profile(), state.position());
    var timing = new Timing(course, options, clock);
    TimedPath planned =
        motion instanceof Motion.Move move && options.profile().isPolynomial() && !course.isStill()
            ? new PolynomialMove(move, options, state).plan(clock)
            : timing.plan();
    List<Finding> warnings = timing.warnings();
    warnOfJerk(planned, options, warnings);
    if (course.isStill()) {
      var piece = new Piece<>(tag, planned, warnings);
      if (!(blends && planned.duration() == 0 && blender.skip(piece))) {
        blender.stop(out);
        out.add(piece);
      }
    } else if (!blends && !blender.isOpen()) {
      out.add(new Piece<>(tag, planned, warnings));
    } else if (timing.hasLimits()) {
      blender.add(course, options, new Piece<>(tag, planned, warnings), out);
    } else {
      Finding why = unblended("a joint that moves has no speed or acceleration limit. Give both.");
      blender.interrupt(why, out);
      if (blends) {
        warnings.add(why);
      }
      out.add(new Piece<>(tag, planned, warnings));
    }
    state = Node.resting(course.end());
  }

  private void addMoving(Motion.Move move, MotionOptions options, T tag, List<Piece<T>> out) {
    var polynomial = new PolynomialMove(move, options, state);
    TimedPath planned = polynomial.plan(clock);
    Finding why =
        unblended("a move that starts or ends at a given velocity cannot blend. Leave one out.");
    blender.interrupt(why, out);
    List<Finding> warnings = new ArrayList<>();
    if (options.blend() > 0) {
      warnings.add(why);
    }
    warnOfJerk(planned, options, warnings);
    out.add(new Piece<>(tag, planned, warnings));
    state = polynomial.endState(planned);
  }

  private static Finding unblended(String reason) {
    return new Finding("blend-ignored", "The arm stops at this target, because " + reason);
  }

  private static void warnOfJerk(TimedPath planned, MotionOptions options, List<Finding> out) {
    if (!planned.limitsJerk()
        && planned.chain().joints().stream().anyMatch(j -> Double.isFinite(j.limits().jerk()))) {
      out.add(
          new Finding(
              JERK_IGNORED,
              "The "
                  + options.profile().label()
                  + " profile changes acceleration in steps, so it cannot keep the arm's jerk"
                  + " limits. Use scurve, quintic or the default."));
    }
  }

  /** Comes to rest and returns all that was held back. It fails if the last motion ends moving. */
  public Planned<T> flush() {
    T tag = lastTag;
    if (tag != null && !state.isResting()) {
      String message =
          "This move ends moving, but no motion follows it at once. Add a move that stops, or leave"
              + " out the end velocity and acceleration.";
      return fail(new ArrayList<>(), tag, new Finding("ends-moving", message));
    }
    List<Piece<T>> pieces = new ArrayList<>();
    blender.stop(pieces);
    return new Planned<>(pieces, null);
  }

  /** The joints at the target of the last motion that was accepted. */
  public JointVector end() {
    return JointVector.of(state.position());
  }

  /** How long the motions that are held back would take if the arm now came to rest. */
  public double pendingTime() {
    return blender.pendingTime();
  }

  private Planned<T> fail(List<Piece<T>> pieces, T tag, Finding finding) {
    blender.stop(pieces);
    state = Node.resting(state.position());
    return new Planned<>(pieces, new Planned.Failure<>(tag, finding.code(), finding.message()));
  }
}
