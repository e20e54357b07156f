package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.PluginException;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.Failure;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.IkResult;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Solution;
import dev.armature.kinematics.ik.Target;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Move;
import dev.armature.lang.ast.Name;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.TypeAssertions;
import dev.armature.motion.MotionRequest;
import dev.armature.motion.route.RouteOptions;
import dev.armature.motion.route.RoutePlanner;
import dev.armature.motion.route.RouteResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the poses, points and joints that a program names into joint values in range. */
final class TargetResolver {
  private record SolverKey(Chain chain, Optional<String> solver) {}

  /** A target's value, and where it was written. */
  record SourceTarget(Value value, Expression source) {}

  private final DiagnosticReporter reporter;
  private final TaskObserver observer;
  private final Map<SolverKey, InverseKinematics> prepared = new HashMap<>();

  TargetResolver(DiagnosticReporter reporter, TaskObserver observer) {
    this.observer = observer;
    this.reporter = reporter;
  }

  /** The joints nearest some others. If there are none, the error has been reported. */
  Optional<JointVector> nearest(
      CallFrame frame, SourceTarget target, JointVector near, MotionSettings settings) {
    return solve(frame, target, near, settings, false).stream().findFirst();
  }

  /** Every way to be at a target, the nearest first. */
  List<JointVector> all(
      CallFrame frame, SourceTarget target, JointVector near, MotionSettings settings) {
    return solve(frame, target, near, settings, true);
  }

  /** The same for a pose, with nothing reported. */
  List<JointVector> quietly(
      CallFrame frame, SourceTarget pose, JointVector near, MotionSettings settings) {
    IkQuery query = settings.query(settings.target(pose.value(), near), near).all();
    return ask(frame, new SolverKey(settings.chain(), settings.arguments().text("solver")), query)
        .solutions()
        .stream()
        .map(Solution::joints)
        .toList();
  }

  /** The nearest solution of a target, or why there is none. Nothing is reported. */
  IkResult attempt(CallFrame frame, Target target, JointVector near, MotionSettings settings) {
    return ask(
        frame,
        new SolverKey(settings.chain(), settings.arguments().text("solver")),
        settings.query(target, near));
  }

  /** A free way to one of some goals. If there is none, the error has been reported. */
  Optional<MotionRequest> route(
      CallFrame frame,
      CollisionModel obstacles,
      JointVector from,
      List<JointVector> goals,
      MotionSettings settings) {
    RouteOptions options =
        RouteOptions.DEFAULT
            .withSeed(settings.arguments().whole("seed"))
            .withLocked(settings.locked(from));
    RouteResult route =
        RoutePlanner.plan(obstacles, from, goals, options, () -> isCancelled(frame));
    if (route instanceof RouteResult.RouteFailed failed) {
      reporter.error(frame, failed.code(), failed.message());
    }
    return route instanceof RouteResult.RouteFound found
        ? Optional.of(found.motion(settings.chain()))
        : Optional.empty();
  }

  /** The observer cancels by throwing, so the search never has to be told. */
  private boolean isCancelled(CallFrame frame) {
    observer.step(frame);
    return false;
  }

  /** Whether joints are within their ranges. If not, the error has been reported. */
  boolean inRange(CallFrame frame, JointVector q, Chain chain) {
    for (int i = 0; i < q.size(); i++) {
      Joint joint = chain.joints().get(i);
      if (!joint.range().contains(q.get(i))) {
        reporter.errorAbout(
            q,
            frame,
            DiagnosticCode.OUT_OF_RANGE,
            "This needs " + joint.beyondRange(q.get(i)) + ". Choose a value within it.");
        return false;
      }
    }
    return true;
  }

  private List<JointVector> solve(
      CallFrame frame,
      SourceTarget target,
      JointVector near,
      MotionSettings settings,
      boolean all) {
    Chain chain = settings.chain();
    if (target.value() instanceof Value.JointsValue) {
      JointVector q = JointValues.fit(target.value(), chain, 0, near, target.source());
      return inRange(frame, q, chain) ? List.of(q) : List.of();
    }
    IkQuery query = settings.query(settings.target(target.value(), near), near);
    IkResult result =
        ask(
            frame,
            new SolverKey(chain, settings.arguments().text("solver")),
            all ? query.all() : query);
    Failure failure = result.failure();
    if (failure != null) {
      String name =
          target.source() instanceof Name ? TypeAssertions.quote(target.source()) + " at " : "";
      boolean steps =
          frame.node() instanceof Move move
              && move.getVerb().equals("step")
              && move.getTarget() == target.source();
      reporter.errorAbout(
          List.of(chain.segments(), query.target()),
          frame,
          DiagnosticCode.byId(failure.code()).orElseThrow(),
          (steps ? "Cannot step to " : "Cannot move to ")
              + name
              + target.value().brief()
              + ": "
              + failure.reason()
              + ". "
              + remedy(failure));
    } else if (result.solutions().get(0).singular()) {
      reporter.note(
          frame,
          DiagnosticCode.SINGULAR_POSE,
          "The arm is singular at "
              + TypeAssertions.quote(target.source())
              + ", so the solution nearest its joints was taken. A line from there may be"
              + " impossible.");
    }
    return result.solutions().stream().map(Solution::joints).toList();
  }

  private IkResult ask(CallFrame frame, SolverKey key, IkQuery query) {
    try {
      return prepared
          .computeIfAbsent(
              key,
              k ->
                  k.solver()
                      .map(id -> InverseKinematics.of(k.chain(), id))
                      .orElseGet(() -> InverseKinematics.of(k.chain())))
          .solve(query);
    } catch (PluginException e) {
      throw SourceFile.error(frame.node(), DiagnosticCode.PLUGIN_FAILED, e.getMessage());
    }
  }

  private static String remedy(Failure failure) {
    return switch (failure.code()) {
      case Failure.OUT_OF_REACH -> "Choose a target within the arm's reach.";
      case Failure.OUT_OF_RANGE -> "Shift or turn the target.";
      case Failure.UNREACHABLE_ORIENTATION ->
          "Turn the target, or ask for less with match: approach or match: position.";
      case Failure.UNREACHABLE_CONFIGURATION -> "Ask for another shoulder, elbow or wrist.";
      default -> "Choose another solver, or leave the choice to Armature.";
    };
  }
}
