package dev.armature.kinematics.search;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.math.ArrayMath;
import java.util.Arrays;
import org.ejml.data.DMatrix6;
import org.ejml.data.DMatrixRMaj;

/**
 * Damped least squares toward one target, within the ranges. It holds scratch space, so it belongs
 * to one thread; once made it allocates nothing.
 *
 * <p>This is Levenberg–Marquardt with the damping in proportion to the squared error: cautious far
 * from the target, and Newton's method close to it. A joint that is pressed against an end of its
 * range is left out of the step, so that the others make up for it.
 */
public final class DampedLeastSquaresSolver {
  /** A solution this near the arm, reached by a descent from there, is taken as the nearest. */
  public static final double NEXT_STEP = 0.1;

  /** The error, in metres, at which to stop: well inside the tolerance. */
  private static final double CONVERGED = 1e-12;

  /** Position and orientation are balanced when a radian counts as this share of the arm. */
  private static final double LEVER = 0.2;

  private static final double FIRST_DAMPING = 0.2;
  private static final double LEAST_DAMPING = 1e-14;

  /** Below this squared error a solution is near, and slow progress is worth waiting for. */
  private static final double CLOSE = 1e-5;

  private static final double LONGEST_LEAP = 0.3;
  private static final double SHORTEST_LEAP = 1e-4;
  private static final int MOST_LEAPS = 30;
  private static final int MOST_SLIDES = 60;

  /**
   * When to give up.
   *
   * @param progress a step is slow if it leaves more than this share of the squared error
   * @param slowSteps how many slow steps in a row to bear
   */
  private record IterationBudget(int steps, double progress, int slowSteps) {
    static final IterationBudget TRYING = new IterationBudget(100, 0.8, 2);
    static final IterationBudget RETURNING = new IterationBudget(30, 0.8, 2);
    static final IterationBudget SETTLING = new IterationBudget(200, 1 - 1e-6, 8);
  }

  private final JointSpace space;
  private final double converged;
  private final DampedPseudoInverse inverse = new DampedPseudoInverse();
  private final boolean[] held;
  private final double[] step;
  private final double[] trial;
  private PoseResidual here;
  private PoseResidual there;
  private double squaredError;

  public DampedLeastSquaresSolver(JointSpace space, Pose target, TaskSpace task) {
    this(space, target, task, 1);
  }

  /** A descent in which the orientation counts that many times as much as usual. */
  public DampedLeastSquaresSolver(
      JointSpace space, Pose target, TaskSpace task, double orientationWeight) {
    this.space = space;
    double perMetre = 1 / (LEVER * space.length());
    converged = Math.pow(CONVERGED * Math.max(1, perMetre), 2);
    here = new PoseResidual(space.chain(), target, task, perMetre, orientationWeight);
    there = new PoseResidual(space.chain(), target, task, perMetre, orientationWeight);
    held = new boolean[space.size()];
    step = new double[space.size()];
    trial = new double[space.size()];
  }

  /** The weighted error where the last descent ended, about in radians. */
  public double error() {
    return Math.sqrt(squaredError);
  }

  /** The weighted error of any joint values. */
  public double errorAt(double[] q) {
    return Math.sqrt(here.evaluate(q));
  }

  public TargetFit fitAt(double[] q) {
    here.evaluate(q);
    return here.fit();
  }

  /** Moves {@code q} toward the target, and gives up as soon as another start looks cheaper. */
  public TargetFit attempt(double[] q) {
    return finish(q, descend(q, IterationBudget.TRYING));
  }

  /** Moves {@code q} to the target, or else to where it fits best nearby. */
  public TargetFit settle(double[] q) {
    return finish(q, descend(q, IterationBudget.SETTLING));
  }

  /**
   * Close to a singularity the solution lies along a narrow, curved valley, where steps that must
   * each lessen the error only crawl. This leaps along it with Newton's step, descends to its floor
   * again, and keeps the leap if the two together made progress.
   */
  private TargetFit finish(double[] q, TargetFit fit) {
    if (squaredError <= converged || squaredError > CLOSE) {
      return fit;
    }
    double[] leap = new double[q.length];
    double reach = LONGEST_LEAP;
    for (int count = 0; count < MOST_LEAPS && squaredError > converged; count++) {
      double before = squaredError;
      double length = plan(q, LEAST_DAMPING) ? Math.sqrt(ArrayMath.dot(step, step)) : 0;
      if (length < SHORTEST_LEAP || reach < SHORTEST_LEAP) {
        break;
      }
      for (int i = 0; i < q.length; i++) {
        leap[i] = q[i] + step[i] * Math.min(1, reach / length);
      }
      descend(leap, IterationBudget.RETURNING);
      if (squaredError < 0.999 * before) {
        System.arraycopy(leap, 0, q, 0, q.length);
        reach = Math.min(LONGEST_LEAP, 2 * reach);
      } else {
        squaredError = here.evaluate(q);
        reach = Math.min(reach, length) / 4;
      }
    }
    return here.fit();
  }

  private TargetFit descend(double[] q, IterationBudget budget) {
    for (int i = 0; i < q.length; i++) {
      q[i] = space.confine(i, q[i]);
    }
    squaredError = here.evaluate(q);
    double damping = FIRST_DAMPING;
    int slow = 0;
    for (int count = 0; count < budget.steps && squaredError > converged; count++) {
      double before = squaredError;
      double lambda = damping * squaredError + LEAST_DAMPING;
      if (plan(q, lambda) && advance(q)) {
        damping *= squaredError < 0.5 * before ? 0.4 : 0.8;
      } else {
        damping = Math.max(6 * damping, 6 * lambda / squaredError);
      }
      slow = squaredError > budget.progress * before ? slow + 1 : 0;
      if (slow >= budget.slowSteps + (before < CLOSE ? 2 : 0)) {
        break;
      }
    }
    return here.fit();
  }

  private boolean plan(double[] q, double lambda) {
    Arrays.fill(held, false);
    for (boolean again = true; again; ) {
      if (!inverse.solve(here.jacobian(), held, lambda, here.twist(), step)) {
        return false;
      }
      again = false;
      for (int i = 0; i < q.length; i++) {
        if (space.isAtEnd(i, q[i], step[i]) && space.confine(i, q[i] + step[i]) == q[i]) {
          held[i] = true;
          again = true;
        }
      }
    }
    return true;
  }

  /** Takes the step if it lessens the error. */
  private boolean advance(double[] q) {
    for (int i = 0; i < q.length; i++) {
      trial[i] = space.confine(i, q[i] + step[i]);
    }
    double reached = there.evaluate(trial);
    if (!(reached < squaredError)) {
      return false;
    }
    PoseResidual spare = here;
    here = there;
    there = spare;
    squaredError = reached;
    System.arraycopy(trial, 0, q, 0, q.length);
    return true;
  }

  /**
   * Moves a solution along its family, if it has one, to where it is locally nearest {@code near}:
   * steps in the Jacobian's null space, each followed by a descent back to the target. The secant
   * rule of Barzilai and Borwein sets their length.
   */
  public void slide(double[] q, double[] near) {
    slide(q, near, 1e-7);
  }

  /** Slides until the steps are shorter than {@code precision}. */
  public void slide(double[] q, double[] near, double precision) {
    space.place(q, near, q);
    double allowed = Math.max(converged, 1.01 * here.evaluate(q));
    double[] direction = new double[q.length];
    double[] previous = new double[q.length];
    double[] moved = new double[q.length];
    double size = freeDirection(q, near, direction);
    double stride = 1;
    for (int count = 0; count < MOST_SLIDES && size * stride > precision; count++) {
      stride = Math.min(stride, 0.7 / size);
      for (int i = 0; i < q.length; i++) {
        moved[i] = space.clamp(i, q[i] + stride * direction[i]);
      }
      descend(moved, IterationBudget.RETURNING);
      space.place(moved, near, moved);
      if (squaredError > allowed
          || ArrayMath.distance(moved, near) >= ArrayMath.distance(q, near)) {
        stride /= 4;
        continue;
      }
      System.arraycopy(direction, 0, previous, 0, q.length);
      size = freeDirection(moved, near, direction);
      double curvature = 0;
      double square = 0;
      for (int i = 0; i < q.length; i++) {
        curvature += (moved[i] - q[i]) * (previous[i] - direction[i]);
        square += (moved[i] - q[i]) * (moved[i] - q[i]);
        q[i] = moved[i];
      }
      stride = curvature > 0 ? square / curvature : 2 * stride;
    }
  }

  /** The part of the way to {@code near} that leaves the tip still. Returns its length. */
  private double freeDirection(double[] q, double[] near, double[] direction) {
    DMatrixRMaj jacobian = here.jacobian();
    DMatrix6 drift = there.twist();
    Arrays.fill(held, false);
    while (true) {
      for (int i = 0; i < q.length; i++) {
        step[i] = held[i] ? 0 : near[i] - q[i];
      }
      DampedPseudoInverse.multiply(jacobian, step, drift);
      if (!inverse.solve(jacobian, held, 1e-12, drift, step)) {
        return 0;
      }
      int worst = -1;
      double square = 0;
      for (int i = 0; i < q.length; i++) {
        direction[i] = held[i] ? 0 : near[i] - q[i] - step[i];
        square += direction[i] * direction[i];
        if (space.isAtEnd(i, q[i], direction[i])
            && (worst < 0 || Math.abs(direction[i]) > Math.abs(direction[worst]))) {
          worst = i;
        }
      }
      if (worst < 0) {
        return Math.sqrt(square);
      }
      held[worst] = true;
    }
  }
}
