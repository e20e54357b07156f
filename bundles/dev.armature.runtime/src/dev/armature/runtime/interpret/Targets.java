package dev.armature.runtime.interpret;

import dev.armature.base.Diagnostic.Severity;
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
import dev.armature.lang.types.Expect;
import dev.armature.motion.Motion;
import dev.armature.motion.route.Route;
import dev.armature.motion.route.RouteOptions;
import dev.armature.motion.route.Router;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the poses, points and joints that a program names into joint values in range. */
final class Targets {
  private record Key(Chain chain, Optional<String> solver) {}

  /** A target's value, and where it was written. */
  record Written(Value value, Expression source) {}

  private final Findings findings;
  private final Observer observer;
  private final Map<Key, InverseKinematics> prepared = new HashMap<>();

  Targets(Findings findings, Observer observer) {
    this.observer = observer;
    this.findings = findings;
  }

  /** The joints nearest some others. If there are none, the error has been reported. */
  Optional<JointVector> nearest(
      Site site, Written target, JointVector near, MotionSettings settings) {
    return solve(site, target, near, settings, false).stream().findFirst();
  }

  /** Every way to be at a target, the nearest first. */
  List<JointVector> all(Site site, Written target, JointVector near, MotionSettings settings) {
    return solve(site, target, near, settings, true);
  }

  /** The same for a pose, with nothing reported. */
  List<JointVector> quietly(Site site, Written pose, JointVector near, MotionSettings settings) {
    IkQuery query = settings.query(settings.target(pose.value(), near), near).all();
    return ask(site, new Key(settings.chain(), settings.given().text("solver")), query)
        .solutions()
        .stream()
        .map(Solution::joints)
        .toList();
  }

  /** The nearest solution of a target, or why there is none. Nothing is reported. */
  IkResult attempt(Site site, Target target, JointVector near, MotionSettings settings) {
    return ask(
        site,
        new Key(settings.chain(), settings.given().text("solver")),
        settings.query(target, near));
  }

  /** A free way to one of some goals. If there is none, the error has been reported. */
  Optional<Motion> route(
      Site site,
      CollisionModel obstacles,
      JointVector from,
      List<JointVector> goals,
      MotionSettings settings) {
    RouteOptions options =
        RouteOptions.DEFAULT
            .withSeed(settings.given().whole("seed"))
            .withLocked(settings.locked(from));
    Route route = Router.plan(obstacles, from, goals, options, () -> isCancelled(site));
    if (route instanceof Route.Failed failed) {
      findings.error(site, failed.code(), failed.message());
    }
    return route instanceof Route.Found found
        ? Optional.of(found.motion(settings.chain()))
        : Optional.empty();
  }

  /** The observer cancels by throwing, so the search never has to be told. */
  private boolean isCancelled(Site site) {
    observer.step(site);
    return false;
  }

  /** Whether joints are within their ranges. If not, the error has been reported. */
  boolean inRange(Site site, JointVector q, Chain chain) {
    for (int i = 0; i < q.size(); i++) {
      Joint joint = chain.joints().get(i);
      if (!joint.range().contains(q.get(i))) {
        findings.errorAbout(
            q,
            site,
            Failure.OUT_OF_RANGE,
            "This needs " + joint.beyondRange(q.get(i)) + ". Choose a value within it.");
        return false;
      }
    }
    return true;
  }

  private List<JointVector> solve(
      Site site, Written target, JointVector near, MotionSettings settings, boolean all) {
    Chain chain = settings.chain();
    if (target.value() instanceof Value.Joints) {
      JointVector q = JointValues.fit(target.value(), chain, 0, near, target.source());
      return inRange(site, q, chain) ? List.of(q) : List.of();
    }
    IkQuery query = settings.query(settings.target(target.value(), near), near);
    IkResult result =
        ask(site, new Key(chain, settings.given().text("solver")), all ? query.all() : query);
    Failure failure = result.failure();
    if (failure != null) {
      String name = target.source() instanceof Name ? Expect.quote(target.source()) + " at " : "";
      boolean steps =
          site.node() instanceof Move move
              && move.getVerb().equals("step")
              && move.getTarget() == target.source();
      findings.errorAbout(
          List.of(chain.segments(), query.target()),
          site,
          failure.code(),
          (steps ? "Cannot step to " : "Cannot move to ")
              + name
              + target.value().brief()
              + ": "
              + failure.reason()
              + ". "
              + remedy(failure));
    } else if (result.solutions().get(0).singular()) {
      findings.note(
          site,
          Severity.INFO,
          "singular-pose",
          "The arm is singular at "
              + Expect.quote(target.source())
              + ", so the solution nearest its joints was taken. A line from there may be"
              + " impossible.");
    }
    return result.solutions().stream().map(Solution::joints).toList();
  }

  private IkResult ask(Site site, Key key, IkQuery query) {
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
      throw SourceFile.error(site.node(), "plugin-failed", e.getMessage());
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
