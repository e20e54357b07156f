package dev.armature.collision;

import dev.armature.collision.ColliderPoses.IndexedCollider;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** A chain, the solids on it and around it, and which of them must not collide. Immutable. */
public final class CollisionModel {
  /** An overlap deeper than this is a collision; one of 0.05 mm or less never is. */
  public static final double CONTACT_TOLERANCE = 1e-4;

  /** However brief it is, an overlap this deep is found by a swept check. */
  public static final double SWEEP_TOLERANCE = 2.5e-4;

  /** How much deeper than at its ends a planned motion may press where it starts by touching. */
  private static final double PENETRATION_ALLOWANCE = 2e-5;

  /** Chooses the pairs to check, by their places in the list of colliders. */
  @FunctionalInterface
  public interface PairFilter {
    /** Asked once for each two colliders on different links, the one nearer the base first. */
    boolean checks(int inner, int outer);
  }

  /** Two colliders that are checked against each other, the one nearer the base first. */
  public record CheckedPair(Collider inner, Collider outer) {}

  private final Chain chain;
  private final int slots;
  private final List<ColliderPair> pairs;

  private CollisionModel(Chain chain, int slots, List<ColliderPair> pairs) {
    this.chain = chain;
    this.slots = slots;
    this.pairs = pairs;
  }

  public static CollisionModel of(Chain chain, List<Collider> colliders, PairFilter filter) {
    List<IndexedCollider> indexed = new ArrayList<>();
    int slots = 0;
    for (Collider collider : colliders) {
      int slot = collider.link() == 0 ? -1 : slots++;
      indexed.add(new IndexedCollider(collider, BoundedSolid.of(collider.solid()), slot));
    }
    // The outermost links usually hit first, and nothing after a known collision is searched.
    List<ColliderPair> pairs = new ArrayList<>();
    for (int outer = indexed.size() - 1; outer >= 0; outer--) {
      int link = colliders.get(outer).link();
      for (int inner = 0; link > 0 && inner < indexed.size(); inner++) {
        if (colliders.get(inner).link() < link && filter.checks(inner, outer)) {
          pairs.add(ColliderPair.of(indexed.get(inner), indexed.get(outer)));
        }
      }
    }
    return new CollisionModel(chain, slots, pairs);
  }

  public Chain chain() {
    return chain;
  }

  /** Every pair that is checked. The colliders are the very objects that were given. */
  public List<CheckedPair> pairs() {
    return pairs.stream()
        .map(pair -> new CheckedPair(pair.inner().collider(), pair.outer().collider()))
        .toList();
  }

  /** A collision at these joints, if there is one. */
  public Optional<Collision> check(JointVector q) {
    var poses = new ColliderPoses(chain, slots, q);
    for (ColliderPair pair : pairs) {
      if (pair.isCollision(pair.estimate(poses))) {
        return Optional.of(pair.collision(poses, 0, true));
      }
    }
    return Optional.empty();
  }

  /**
   * The first collision of a motion, if there is one. No speed carries anything through a wall.
   *
   * @throws IllegalArgumentException if the duration, a speed bound or a position is not finite
   */
  public Optional<Collision> sweep(BoundedMotion motion) {
    return new SweptCollisionCheck(chain, slots, motion, true).run(pairs);
  }

  /** Whether {@link #sweep} would find nothing; quicker, where it would find something. */
  public boolean isFree(BoundedMotion motion) {
    return new SweptCollisionCheck(chain, slots, motion, false).run(pairs).isEmpty();
  }

  /** The nearest two of all things that are checked against each other, if any are. */
  public Optional<Clearance> clearance(JointVector q) {
    var poses = new ColliderPoses(chain, slots, q);
    Clearance min = null;
    for (ColliderPair pair : pairs) {
      if (min == null || pair.estimate(poses).distance() < min.distance()) {
        Clearance next = pair.clearance(poses);
        min = min == null || next.distance() < min.distance() ? next : min;
      }
    }
    return Optional.ofNullable(min);
  }

  /**
   * A stricter model for planning between these ends, in which coming closer than the clearance is
   * a collision. A sweep then proves at least half of it. Things that are not that far apart at an
   * end only have to keep half the distance that they have there.
   */
  public CollisionModel nearEnds(double clearance, List<JointVector> ends) {
    return withClearance(clearance, ends, true);
  }

  /**
   * Like {@link #nearEnds}, for the route in between. It only exempts what is close at every end,
   * and so probably by construction; and never the last link, with its tool and load, from the
   * cell.
   */
  public CollisionModel betweenEnds(double clearance, List<JointVector> ends) {
    return withClearance(clearance, ends, false);
  }

  private CollisionModel withClearance(double clearance, List<JointVector> ends, boolean near) {
    List<ColliderPoses> postures =
        ends.stream().map(q -> new ColliderPoses(chain, slots, q)).toList();
    List<ColliderPair> strict = new ArrayList<>();
    for (ColliderPair pair : pairs) {
      DoubleSummaryStatistics distances =
          postures.stream().mapToDouble(at -> pair.estimate(at).distance()).summaryStatistics();
      boolean lastLinkAndCell =
          pair.inner().collider().link() == 0
              && pair.outer().collider().link() == chain.segments().size();
      boolean exempt = near || !lastLinkAndCell && distances.getMax() < 2 * clearance;
      double min = distances.getMin();
      double room = exempt ? Math.min(clearance, Math.min(min, min / 2)) : clearance;
      double limit = Math.max(pair.limit(), room - PENETRATION_ALLOWANCE);
      strict.add(
          new ColliderPair(
              pair.inner(),
              pair.outer(),
              limit,
              Math.max(PENETRATION_ALLOWANCE, room / 2 - PENETRATION_ALLOWANCE)));
    }
    return new CollisionModel(chain, slots, strict);
  }
}
