package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.collision.Collision;
import dev.armature.interpreter.TaskTimeline.ActiveMotion;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ast.Move;
import dev.armature.motion.route.TrajectoryMotion;
import dev.armature.planner.ArmSegment;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.DisplayNames;
import dev.armature.scene.MultiArmWorld;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds and reports collisions: of each arm in its own world, and of each two arms. */
final class CollisionMonitor {
  /** Two grippers that hold one part may disagree on its place by this many metres, */
  private static final double SLIP = 1e-3;

  /** and on its orientation by this many radians. */
  private static final double TWIST = 0.01;

  private static final int MOST_SAMPLES = 4096;

  private static final String APART =
      ". Make one arm wait for the other with sync, or give them more room.";

  /** Two arms, the earlier first; or one arm twice, for its own world. */
  private record ArmPair(int first, int second) {
    boolean isAlone() {
      return first == second;
    }
  }

  private final DiagnosticReporter reporter;
  private final double rate;
  private final BitSet lost = new BitSet();

  /** Those that were last seen to collide, or may do, so that only a new collision counts. */
  private final Set<ArmPair> colliding = new HashSet<>();

  CollisionMonitor(DiagnosticReporter reporter, double rate) {
    this.reporter = reporter;
    this.rate = rate;
  }

  boolean isLost(int arm) {
    return lost.get(arm);
  }

  void lose(int arm) {
    lost.set(arm);
  }

  /** The arm is somewhere again, though its way there is unknown. */
  void find(int arm, int arms) {
    lost.clear(arm);
    pairs(arms).stream().filter(s -> s.first == arm || s.second == arm).forEach(colliding::add);
  }

  /** A collision of the arms as they stand. */
  Optional<Collision> check(
      CallFrame frame, MultiArmWorld cellWorld, List<JointVector> joints, String when) {
    List<Collision> all = new ArrayList<>();
    for (ArmPair s : pairs(joints.size())) {
      Optional<Collision> found = Optional.empty();
      if (!lost.get(s.first) && !lost.get(s.second)) {
        found =
            s.isAlone()
                ? cellWorld.worlds().get(s.first).collisions().check(joints.get(s.first))
                : cellWorld
                    .between(s.first, s.second)
                    .check(joints.get(s.first), joints.get(s.second));
      }
      if (found.isEmpty()) {
        colliding.remove(s);
      } else if (colliding.add(s)) {
        reporter.error(
            frame,
            DiagnosticCode.COLLISION,
            when
                + ", "
                + found.get().first()
                + " is inside "
                + found.get().second()
                + ". Move one of them, or allow it with touch(...).");
      }
      found.ifPresent(all::add);
    }
    return all.stream().findFirst();
  }

  /** The first collision in the lanes of a stretch that begins after that many periods. */
  Optional<Collision> sweep(
      MultiArmWorld cellWorld,
      List<ArmSegment> segments,
      Map<Integer, ActiveMotion> actives,
      double periods) {
    List<Collision> all = new ArrayList<>();
    for (ArmPair s : pairs(segments.size())) {
      // Of two arms that move, the one that set off later is at fault.
      ActiveMotion active =
          Stream.of(s.second, s.first)
              .filter(arm -> segments.get(arm).isMotion())
              .map(actives::get)
              .max(Comparator.comparingDouble(ActiveMotion::start))
              .orElse(null);
      if (active == null || !s.isAlone() && (lost.get(s.first) || lost.get(s.second))) {
        continue;
      }
      ArmSegment one = segments.get(s.first);
      ArmSegment other = segments.get(s.second);
      var motion = new TrajectoryMotion(one.trajectory());
      Optional<Collision> found =
          s.isAlone()
              ? one.world().collisions().sweep(motion)
              : cellWorld
                  .between(s.first, s.second)
                  .sweep(motion, new TrajectoryMotion(other.trajectory()));
      if (found.isEmpty()) {
        colliding.remove(s);
      } else if (colliding.add(s) || found.get().time() > 0) {
        report(active, found.get(), periods, s.isAlone() ? remedy(active, one.world()) : APART);
      }
      found.ifPresent(all::add);
      if (!s.isAlone()) {
        checkSharedPart(active.frame(), one, other);
      }
    }
    return all.stream().min(Comparator.comparingDouble(Collision::time));
  }

  private void report(ActiveMotion active, Collision hit, double periods, String remedy) {
    String first = Character.toUpperCase(hit.first().charAt(0)) + hit.first().substring(1);
    String when =
        DisplayFormat.time((periods - active.start()) / rate + hit.time())
            + " into this motion ("
            + DisplayFormat.time(periods / rate + hit.time())
            + " into the task)";
    reporter.error(
        active.frame(),
        DiagnosticCode.COLLISION,
        hit.certain()
            ? first + " hits " + hit.second() + " " + when + remedy
            : first
                + " stays too close to "
                + hit.second()
                + " to rule out a collision, from "
                + when
                + ". Leave more room, or allow it with touch(...).");
  }

  private static String remedy(ActiveMotion active, ArmWorld world) {

    if (active.frame().node() instanceof Move move && move.getVerb().equals("step")) {
      return ". Change the step's lift or its via points, or make room at the socket.";
    }
    return world.collisions().check(active.trajectory().end()).isPresent()
        ? ". The arm collides at the target too: move that, or ask for another shoulder, elbow or"
            + " wrist."
        : ". Go round it with a via point, or let a move find its way with avoid: true.";
  }

  /** Two arms may carry one part together, as long as they agree on where it is in each period. */
  private void checkSharedPart(CallFrame frame, ArmSegment one, ArmSegment other) {
    String part = one.world().held().orElse(null);
    if (part == null || !other.world().held().equals(Optional.of(part)) || reporter.hasUpset()) {
      return;
    }
    double duration = one.trajectory().duration();
    int samples = (int) Math.min(MOST_SAMPLES, Math.ceil(duration * rate));
    for (int i = 1; i <= samples; i++) {
      Pose here = one.world().part(part, one.jointsAt(duration * i / samples)).orElseThrow().pose();
      Pose there =
          other.world().part(part, other.jointsAt(duration * i / samples)).orElseThrow().pose();
      if (here.position().distanceTo(there.position()) > SLIP
          || here.rotation().angleTo(there.rotation()) > TWIST) {
        reporter.error(
            frame,
            DiagnosticCode.PART_PULLED,
            one.arm().getName()
                + " and "
                + other.arm().getName()
                + " both hold "
                + DisplayNames.part(part)
                + ", and this pulls it out of a gripper by more than "
                + DisplayFormat.length(SLIP)
                + " or "
                + DisplayFormat.angle(TWIST)
                + ". Let one of them release it first, or move both alike.");
        return;
      }
    }
  }

  private static List<ArmPair> pairs(int arms) {
    List<ArmPair> pairs = new ArrayList<>();
    for (int second = 0; second < arms; second++) {
      for (int first = second; first >= 0; first--) {
        pairs.add(new ArmPair(first, second));
      }
    }
    return pairs;
  }
}
