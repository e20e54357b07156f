package dev.armature.motion.cartesian;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Target;
import dev.armature.motion.MotionDiagnostic;
import dev.armature.motion.MotionRequest;
import dev.armature.motion.VelocityProfile;
import dev.armature.motion.cartesian.CartesianPathSolution.PathOutcome;
import dev.armature.motion.path.JointRangeCheck;
import dev.armature.motion.path.MotionPath;
import dev.armature.motion.path.PlanningException;
import dev.armature.motion.path.Spline;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Finds the joint path of a line, an arc or a glide, or says why there is none. */
public final class CartesianPathPlanner {
  /** Above this {@link JointRateSolver#gain}, the arm is near a singularity. */
  private static final double HIGH_GAIN = 50;

  /**
   * About how far joints go for each unit of a tool path's span. One factor serves all such paths,
   * so that a steady tool speed is a steady ṡ from each to the next.
   */
  private static final double USUAL_GAIN = 2;

  private final MotionRequest motion;
  private final Chain chain;
  private final double[] start;
  private final CartesianPath tool;
  private final Set<Integer> locked;
  private final String noun;
  private final List<MotionDiagnostic> warnings = new ArrayList<>();

  private CartesianPathPlanner(MotionRequest motion, double[] start) {
    this.motion = motion;
    this.start = start;
    chain = motion.chain();
    Pose here = chain.forward(JointVector.of(start));
    if (motion instanceof MotionRequest.LinearMove line) {
      noun = "line";
      requireFinite(line.target().pose().isFinite());
      tool = CartesianPath.line(here, line.target());
      locked = line.locked();
    } else if (motion instanceof MotionRequest.CircularMove arc) {
      noun = "arc";
      requireFinite(arc.target().pose().isFinite() && arc.via().isFinite());
      tool = CartesianPath.arc(here, arc.via(), arc.target());
      locked = arc.locked();
    } else {
      noun = "glide";
      tool = CartesianPath.glide(here, (MotionRequest.TwistMove) motion);
      locked = ((MotionRequest.TwistMove) motion).locked();
    }
    requireFinite(tool.span(chain.length()) < 1e15);
    if (locked.stream().anyMatch(j -> j < 0 || j >= chain.size())) {
      throw new IllegalArgumentException("no such joints to lock: " + locked);
    }
  }

  /** The path of a motion that is not given in joint space. */
  public static MotionPath plan(MotionRequest motion, VelocityProfile profile, double[] start) {
    var planner = new CartesianPathPlanner(motion, start);
    Spline solved = planner.path();
    if (MotionPath.scaled(solved).length() == 0) {
      return new MotionPath(motion, Spline.constant(start), planner.warnings);
    }
    Spline path = solved.stretched(USUAL_GAIN);
    // The other profiles, and a glide, are defined by the tool's distance.
    boolean fastest = profile == VelocityProfile.DEFAULT || profile == VelocityProfile.OPTIMAL;
    if (fastest && !(motion instanceof MotionRequest.TwistMove)) {
      path = ArcLengthPath.of(motion.chain(), path);
    }
    return new MotionPath(motion, path, planner.warnings);
  }

  private void requireFinite(boolean finite) {
    if (!finite) {
      throw PlanningException.badValue(
          "This " + noun + " holds a value that is huge or no number. Check how it is worked out.");
    }
  }

  private Spline path() {
    if (tool.span(chain.length()) <= MotionPath.NOTHING) {
      return Spline.constant(start);
    }
    CartesianPathSolution solution = follow(tool, locked);
    if (solution.outcome() == PathOutcome.ORIENTATION) {
      solution = withoutOrientation(solution);
    }
    if (motion instanceof MotionRequest.TwistMove glide && needsDamping(solution, glide)) {
      solution = damped(solution);
    }
    if (solution.outcome() != PathOutcome.DONE) {
      throw explain(solution);
    }
    if (solution.gain() > HIGH_GAIN) {
      warn(
          DiagnosticCode.NEAR_SINGULARITY,
          "The arm is near a singularity "
              + tool.place(solution.at())
              + " this "
              + noun
              + ": its joints turn up to "
              + DisplayFormat.digits(solution.gain(), 2)
              + " times as far as the tool, which may have to slow down. Keep farther from it.");
    }
    return Objects.requireNonNull(solution.path());
  }

  /** An arm with joints to spare tries again without each joint that would leave its range. */
  private CartesianPathSolution follow(CartesianPath path, Set<Integer> held) {
    CartesianPathSolution solution = run(path, held, false);
    if (solution.outcome() == PathOutcome.OUT_OF_RANGE
        && chain.size() - held.size() > path.kind().constraints()) {
      Set<Integer> more = new TreeSet<>(held);
      if (more.add(solution.joint())) {
        CartesianPathSolution other = follow(path, more);
        return other.outcome() == PathOutcome.DONE ? other : solution;
      }
    }
    return solution;
  }

  /** Traces with the chain that the locks leave, and puts the locked joints back in. */
  private CartesianPathSolution run(CartesianPath path, Set<Integer> held, boolean damped) {
    Chain free = chain;
    int[] index = new int[chain.size() - held.size()];
    double[] from = new double[index.length];
    for (int j = chain.size() - 1, k = index.length; j >= 0; j--) {
      if (held.contains(j)) {
        free = free.locking(j, start[j]);
      } else {
        index[--k] = j;
        from[k] = start[j];
      }
    }
    CartesianPathSolution solution =
        damped
            ? DampedRateIntegrator.solution(free, path, from)
            : CartesianPathSolver.solve(free, path, from);
    Spline found = solution.path();
    return new CartesianPathSolution(
        solution.outcome(),
        found == null || held.isEmpty() ? found : found.among(index, start),
        solution.at(),
        solution.gain(),
        solution.joint() < 0 ? -1 : index[solution.joint()]);
  }

  /**
   * An arm with few joints may still do what matters: arrive as asked, or glide without turning.
   */
  private CartesianPathSolution withoutOrientation(CartesianPathSolution failed) {
    boolean glides = motion instanceof MotionRequest.TwistMove;
    if (glides && tool.turn().norm() > 0) {
      return failed;
    }
    CartesianPathSolution solution = follow(tool.positionOnly(), locked);
    int joints = chain.size() - locked.size();
    if (solution.outcome() != PathOutcome.DONE) {
      return glides || joints <= Target.Kind.POSITION.constraints() ? solution : failed;
    }
    if (!glides && tool.at(1).angleTo(endOf(solution)) > InverseKinematics.LOOSE_ANGLE) {
      return failed;
    }
    if (joints > Target.Kind.POSITION.constraints()) {
      warn(
          DiagnosticCode.ORIENTATION_NOT_HELD,
          "With "
              + DisplayFormat.count(joints, "joint")
              + " the arm cannot control the tool's orientation along this "
              + noun
              + ", so it keeps only to the positions. Move in a direction that the arm allows.");
    }
    return solution;
  }

  private boolean needsDamping(CartesianPathSolution solution, MotionRequest.TwistMove glide) {
    if (tool.span(chain.length()) > DampedRateIntegrator.LONGEST) {
      return false;
    }
    if (solution.outcome() != PathOutcome.DONE) {
      return solution.outcome() != PathOutcome.OUT_OF_RANGE;
    }
    Spline path = Objects.requireNonNull(solution.path());
    for (int j = 0; j < chain.size() && solution.gain() > HIGH_GAIN; j++) {
      double speed = path.peak(j, 1) * path.length() / glide.duration();
      if (speed > chain.joints().get(j).limits().speed()) {
        return true;
      }
    }
    return false;
  }

  private CartesianPathSolution damped(CartesianPathSolution exact) {
    boolean few = chain.size() - locked.size() <= Target.Kind.POSITION.constraints();
    CartesianPath path = few && tool.turn().norm() == 0 ? tool.positionOnly() : tool;
    CartesianPathSolution solution = run(path, locked, true);
    if (solution.outcome() == PathOutcome.DONE) {
      Pose end = endOf(solution);
      String cause =
          switch (exact.outcome()) {
            case OUT_OF_REACH -> "the edge of the workspace ";
            case ORIENTATION -> "a direction that the arm has no joint for ";
            default -> "a singularity ";
          };
      warn(
          DiagnosticCode.GLIDE_DAMPED,
          "This glide meets "
              + cause
              + tool.place(exact.at())
              + " its way, and is damped: the tool ends "
              + DisplayFormat.length(path.at(1).distanceTo(end))
              + " and "
              + DisplayFormat.angle(path.at(1).angleTo(end))
              + " from where it should. Shorten it, or start elsewhere.");
    }
    return solution;
  }

  private Pose endOf(CartesianPathSolution solution) {
    Spline path = Objects.requireNonNull(solution.path());
    return chain.forward(JointVector.of(path.at(path.length())));
  }

  private void warn(DiagnosticCode code, String message) {
    warnings.add(new MotionDiagnostic(code, message));
  }

  private PlanningException explain(CartesianPathSolution solution) {
    String where = tool.place(solution.at()) + " this " + noun;
    String detour = " Go round that place, or use a move, which need not keep to a path.";
    return switch (solution.outcome()) {
      case OUT_OF_RANGE ->
          new PlanningException(
              DiagnosticCode.OUT_OF_RANGE, rangeEnd(solution) + where + "." + detour);
      case OUT_OF_REACH ->
          new PlanningException(
              DiagnosticCode.LEAVES_WORKSPACE,
              "The tool leaves the workspace "
                  + where
                  + ". Keep the whole of it within reach, or use a move.");
      case ORIENTATION ->
          new PlanningException(
              DiagnosticCode.UNREACHABLE_ORIENTATION,
              "With "
                  + DisplayFormat.count(chain.size() - locked.size(), "free joint")
                  + " the arm cannot hold the tool's orientation from "
                  + where
                  + ". Give a point as the target, or use a move.");
      case SINGULAR ->
          new PlanningException(
              DiagnosticCode.CROSSES_SINGULARITY,
              "The arm meets a singularity "
                  + where
                  + ", where joints would have to jump."
                  + detour);
      case FLIPS ->
          new PlanningException(
              DiagnosticCode.FLIPS_BRANCH,
              "The arm crosses a singularity "
                  + where
                  + ", and would flip to another configuration."
                  + detour);
      case TOO_LONG, DONE ->
          new PlanningException(
              DiagnosticCode.MOTION_TOO_LONG,
              "This "
                  + noun
                  + " needs more than "
                  + CartesianPathSolution.MOST_SEGMENTS
                  + " steps to follow. Split it into shorter ones.");
    };
  }

  private String rangeEnd(CartesianPathSolution solution) {
    Spline path = Objects.requireNonNull(solution.path());
    JointRangeCheck.RangeViolation violation =
        Objects.requireNonNull(JointRangeCheck.first(chain, path));
    Joint joint = violation.joint();
    String end = joint.kind().show(joint.range().clamp(violation.value()));
    return "Joint " + joint.name() + " passes " + end + ", the end of its range, ";
  }
}
