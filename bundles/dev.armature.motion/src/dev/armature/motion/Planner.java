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
  private final Clock clock;
  private Node state;
  private @Nullable T lastTag;

  /** For an arm at rest at {@code start}, controlled once in each {@code period} of seconds. */
  public Planner(JointVector start, double period) {
    if (!(period > 0 && Double.isFinite(period))) {
      throw new IllegalArgumentException("a period cannot be " + period);
    }
    clock = new Clock(period);
    state = Node.resting(start.toArray());
  }

  /** Adds the next motion, and returns what that finishes. */
  public Planned<T> add(Motion motion, MotionOptions options, T tag) {
    List<Piece<T>> pieces = new ArrayList<>();
    try {
      Requests.check(motion, options, state);
      if (!(motion instanceof Motion.Move move)) {
        throw Requests.bad("Only joint moves can be planned.");
      }
      var polynomial = new PolynomialMove(move, options, state);
      TimedPath planned = polynomial.plan(clock);
      state = polynomial.endState(planned);
      pieces.add(new Piece<>(tag, planned, List.of()));
      lastTag = tag;
      return new Planned<>(pieces, null);
    } catch (Refusal refusal) {
      return fail(pieces, tag, refusal.finding());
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
    return new Planned<>(List.of(), null);
  }

  /** The joints at the target of the last motion that was accepted. */
  public JointVector end() {
    return JointVector.of(state.position());
  }

  /** About how long the motions that are held back will take. */
  public double pendingTime() {
    return 0;
  }

  private Planned<T> fail(List<Piece<T>> pieces, T tag, Finding finding) {
    state = Node.resting(state.position());
    return new Planned<>(pieces, new Planned.Failure<>(tag, finding.code(), finding.message()));
  }
}
