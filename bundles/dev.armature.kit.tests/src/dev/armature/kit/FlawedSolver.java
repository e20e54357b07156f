package dev.armature.kit;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.ik.Target;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** This solver for the two links of {@link InMemoryArm} is correct except for one flaw. */
public final class FlawedSolver implements Solver {
  /** Each with the check that must find it, and words of that check's failure message. */
  enum Flaw {
    NONE("", ""),
    DECLINES("it accepts the arm", "declines"),
    WRONG_LENGTH("it solves what can be reached", "No proposal meets 200 of 200"),
    ONE_BRANCH("it keeps the branch that the arm is on", "every branch"),
    IGNORES_RANGES("it finds the solution within narrow ranges", "ranges close around"),
    AVOIDS_RANGE_ENDS("it reaches the ends of the ranges", "end of its range"),
    THROWS_OUT_OF_REACH("it gives up on what cannot be reached", "too far"),
    RANDOM("the same query has the same answer", "chance"),
    SHARES_AN_ARRAY("several threads may ask at once", "threads"),
    ACCEPTS_ALL("it declines the arms that it cannot solve", "skew arm");

    final String check;
    final String message;

    Flaw(String check, String message) {
      this.check = check;
      this.message = message;
    }
  }

  static volatile Flaw flaw = Flaw.NONE;

  private final Thread creator = Thread.currentThread();
  private final AtomicBoolean preempted = new AtomicBoolean();
  private volatile double[] shared;

  @Override
  public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
    if (flaw == Flaw.ACCEPTS_ALL) {
      return Optional.of((query, candidates) -> candidates.offer(new double[chain.size()]));
    }
    return flaw != Flaw.DECLINES
            && chain.size() == 2
            && chain.axes(chain.home()).get(1).sineTo(Vector3.Z) < 1e-9
        ? Optional.of(this::solve)
        : Optional.empty();
  }

  private void solve(IkQuery query, Candidates candidates) {
    Vector3 target = query.target().pose().position();
    double[] xy = {target.x(), target.y()};
    if (flaw == Flaw.SHARES_AN_ARRAY) {
      xy = throughSharedArray(xy);
    }
    double a = flaw == Flaw.WRONG_LENGTH ? 0.3001 : 0.3;
    double cosine = (xy[0] * xy[0] + xy[1] * xy[1] - a * a - 0.04) / (0.4 * a);
    if (flaw == Flaw.THROWS_OUT_OF_REACH && cosine > 1) {
      throw new ArithmeticException("too far");
    }
    boolean one = flaw == Flaw.ONE_BRANCH || flaw == Flaw.IGNORES_RANGES;
    for (int side : one ? new int[] {1} : new int[] {1, -1}) {
      double q2 = side * Math.acos(cosine) + (flaw == Flaw.RANDOM ? Math.random() * 1e-13 : 0);
      double q1 = Math.atan2(xy[1], xy[0]) - Math.atan2(0.2 * Math.sin(q2), a + 0.2 * cosine);
      if (flaw != Flaw.AVOIDS_RANGE_ENDS || Math.abs(q2) < Math.toRadians(149.99)) {
        candidates.offer(q1, q2);
      }
    }
  }

  /**
   * Forces the race: the first other thread to call waits here and goes on with the values of
   * another.
   */
  private double[] throughSharedArray(double[] own) {
    double[] read = own;
    if (Thread.currentThread() == creator) {
      return own;
    } else if (preempted.getAndSet(true)) {
      shared = own;
    } else {
      while ((read == null || Arrays.equals(read, own))
          && !Thread.currentThread().isInterrupted()) {
        LockSupport.parkNanos(100_000);
        read = shared;
      }
    }
    return read;
  }
}
