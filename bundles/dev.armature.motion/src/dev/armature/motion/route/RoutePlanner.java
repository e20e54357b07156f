package dev.armature.motion.route;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.collision.BoundedMotion;
import dev.armature.collision.Collision;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.motion.route.RouteResult.RouteFailed;
import dev.armature.motion.route.RouteResult.RouteFound;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a quick, smooth way round obstacles. */
public final class RoutePlanner {
  /**
   * One go at the problem.
   *
   * @param clearance as a fraction of what was asked for
   * @param tries as a fraction of all
   */
  private record PlanningStage(double clearance, boolean strict, double tries) {}

  private static final List<PlanningStage> STAGES =
      List.of(
          new PlanningStage(1, true, 0.25),
          new PlanningStage(0.25, false, 0.25),
          new PlanningStage(0, false, 0.5));

  /** Once a way is known, this many more are sought, since one may pass on a better side. */
  private static final int RIVALS = 3;

  private static final int TRIES_PER_RIVAL = 100;

  /** Straight moves keep this many times the clearance, which leaves room to round the corners. */
  private static final double ROUNDING_ROOM = 2;

  private final CollisionModel world;
  private final JointVector start;
  private final RouteOptions options;
  private final BooleanSupplier cancelled;
  private final Random random;
  private final ConfigurationSpace space;

  /** Free, and the quickest first. */
  private final List<JointVector> goals;

  private RoutePlanner(
      CollisionModel world,
      JointVector start,
      List<JointVector> goals,
      RouteOptions options,
      BooleanSupplier cancelled) {
    this.world = world;
    this.start = start;
    this.options = options;
    this.cancelled = cancelled;
    random = new Random(options.seed());
    space = new ConfigurationSpace(world.chain(), ends(start, goals), options.locked());
    this.goals =
        goals.stream().sorted(Comparator.comparingDouble(q -> space.distance(start, q))).toList();
  }

  /**
   * Plans from the start to whichever of the goals it can reach soonest. If the plain joint move to
   * the nearest usable goal is free, that is the route.
   *
   * @param goals at least one, such as the inverse-kinematics solutions of a pose
   * @param cancelled asked before every check
   */
  public static RouteResult plan(
      CollisionModel world,
      JointVector start,
      List<JointVector> goals,
      RouteOptions options,
      BooleanSupplier cancelled) {
    if (goals.isEmpty()) {
      throw new IllegalArgumentException("a route needs a goal");
    }
    Optional<RouteFailed> badStart = fault(world, start, true);
    if (badStart.isPresent()) {
      return badStart.get();
    }
    List<JointVector> usable =
        goals.stream().filter(q -> fault(world, q, false).isEmpty()).toList();
    if (usable.isEmpty()) {
      return fault(world, goals.get(0), false).orElseThrow();
    }
    try {
      return new RoutePlanner(world, start, usable, options, cancelled).route();
    } catch (CancellationException e) {
      return new RouteResult.RouteCancelled();
    }
  }

  private RouteResult route() {
    JointVector nearest = goals.get(0);
    Optional<Collision> blocked = world.sweep(BoundedMotion.straight(start, nearest));
    if (blocked.isEmpty()) {
      return straight(nearest);
    }
    Optional<JointVector> direct =
        goals.stream()
            .skip(1)
            .filter(q -> world.isFree(BoundedMotion.straight(start, q)))
            .findFirst();
    double bound = direct.map(q -> space.distance(start, q)).orElse(Double.POSITIVE_INFINITY);
    for (PlanningStage stage : direct.isPresent() ? STAGES.subList(0, 1) : STAGES) {
      Optional<UniformBSpline> curve =
          detour(stage, bound).filter(c -> world.isFree(c.part(0, c.length())));
      if (curve.isPresent()) {
        return new RouteFound(
            curve.get().toPath(), curve.get().points().get(curve.get().length()), false);
      }
    }
    if (direct.isPresent()) {
      return straight(direct.get());
    }
    return new RouteFailed(
        DiagnosticCode.NO_ROUTE,
        "Found no way to the target in "
            + DisplayFormat.count(options.tries(), "attempt")
            + ": on the straight move "
            + hits(blocked.get())
            + ". Add a point on the way, leave and enter tight fits with a line, or make more"
            + " room.");
  }

  /** A free curve that is shorter than the bound. */
  private Optional<UniformBSpline> detour(PlanningStage stage, double bound) {
    List<List<JointVector>> ways = ways(stage, bound);
    for (List<JointVector> way : ways) {
      List<JointVector> ends = List.of(start, way.get(way.size() - 1));
      double clearance = stage.clearance * options.clearance();
      for (boolean strict : stage.strict ? List.of(true, false) : List.of(false)) {
        var smoother =
            new PathSmoother(
                space, ValidityChecker.of(world, clearance, strict, ends, cancelled), random);
        Optional<UniformBSpline> curve = smoother.fit(way).map(smoother::quicken);
        if (curve.isPresent()) {
          return curve.filter(found -> space.length(found.points()) < bound);
        }
      }
    }
    return Optional.empty();
  }

  /** Free ways of straight moves, the shortest first. */
  private List<List<JointVector>> ways(PlanningStage stage, double bound) {
    int tries = (int) (stage.tries * options.tries());
    List<List<JointVector>> ways = new ArrayList<>();
    // The nearest goal comes first, or the luck of the draw might flip the arm over for nothing.
    List<JointVector> way = way(stage, goals.subList(0, 1), goals.size() == 1 ? tries : tries / 2);
    if (way == null && goals.size() > 1) {
      way = way(stage, within(bound), tries / 2);
    }
    if (way == null) {
      return ways;
    }
    ways.add(way);
    for (int i = 0; i < RIVALS; i++) {
      List<JointVector> rival =
          way(
              stage,
              within(Math.min(bound, space.length(ways.get(0)))),
              Math.min(tries, TRIES_PER_RIVAL));
      if (rival != null) {
        ways.add(rival);
        ways.sort(Comparator.comparingDouble(space::length));
      }
    }
    return ways;
  }

  private @Nullable List<JointVector> way(
      PlanningStage stage, List<JointVector> targets, int tries) {
    double clearance = ROUNDING_ROOM * stage.clearance * options.clearance();
    ValidityChecker validity =
        ValidityChecker.of(world, clearance, stage.strict, ends(start, targets), cancelled);
    return new RrtConnect(space, validity, random)
        .search(start, targets, tries)
        .map(way -> PathShortcutter.shorten(way, space, validity, random))
        .orElse(null);
  }

  /** The nearest goal, and those others to which a way could be shorter than this. */
  private List<JointVector> within(double length) {
    long count = goals.stream().filter(goal -> space.distance(start, goal) < length).count();
    return goals.subList(0, Math.max(1, (int) count));
  }

  private RouteFound straight(JointVector goal) {
    return new RouteFound(new UniformBSpline(List.of(start, goal)).toPath(), goal, true);
  }

  private static Optional<RouteFailed> fault(CollisionModel world, JointVector q, boolean isStart) {
    String where = isStart ? "Where this move starts" : "At the target";
    for (int j = 0; j < q.size(); j++) {
      Joint joint = world.chain().joints().get(j);
      if (!joint.range().contains(q.get(j))) {
        String message =
            "%s, %s is at %s; its range ends at %s. Choose joints within the ranges."
                .formatted(
                    where,
                    joint.name(),
                    joint.kind().show(q.get(j)),
                    joint.kind().show(joint.range().clamp(q.get(j))));
        return Optional.of(new RouteFailed(DiagnosticCode.ROUTE_OUT_OF_RANGE, message));
      }
    }
    DiagnosticCode code =
        isStart ? DiagnosticCode.ROUTE_START_COLLIDES : DiagnosticCode.ROUTE_GOAL_COLLIDES;
    String remedy =
        isStart ? "Start from a free place." : "Move the target, or what is in its way.";
    return world
        .check(q)
        .map(hit -> new RouteFailed(code, where + ", " + hits(hit) + ". " + remedy));
  }

  private static String hits(Collision collision) {
    return collision.first() + " hits " + collision.second();
  }

  private static List<JointVector> ends(JointVector start, List<JointVector> goals) {
    return Stream.concat(Stream.of(start), goals.stream()).toList();
  }
}
