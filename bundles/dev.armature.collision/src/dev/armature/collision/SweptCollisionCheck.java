package dev.armature.collision;

import dev.armature.collision.ColliderPoses.IndexedCollider;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Segment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks one motion for collisions in continuous time.
 *
 * <p>For each pair, a time interval is halved until it is proved free, after Schwarzer, Saha and
 * Latombe (2005): it is free if the distances at its two ends add up to more than the pair can
 * travel in it. That alone needs tiny steps along a surface, so an interval is also free if one
 * plane separates the pair at both ends by more than a point's path can deviate from its chord.
 * Pairs share the intervals, and with them the forward kinematics.
 */
final class SweptCollisionCheck {
  /** Intervals that have been halved more often than this are not kept, which bounds the memory. */
  private static final int CACHED_DEPTH = 10;

  private static final int MAX_DEPTH = 48;

  /** How many distances a check may measure close up; well under a second's work. */
  private static final int MAX_STEPS = 500_000;

  private final Chain chain;
  private final BoundedMotion motion;
  private final double[] accelerations;
  private final double[] middle;
  private final double[] spread;
  private final @Nullable PointSpeedBounds[] pointBounds;
  private final TimeInterval whole;

  /** Whether the first collision is wanted, or any. */
  private final boolean earliest;

  private @Nullable Collision found;
  private double horizon = Double.POSITIVE_INFINITY;
  private int steps;

  SweptCollisionCheck(Chain chain, int slots, BoundedMotion motion, boolean earliest) {
    this.chain = chain;
    this.motion = motion;
    this.earliest = earliest;
    double duration = requireNonNegative(motion.duration(), "duration");
    pointBounds = new PointSpeedBounds[slots];
    var first = new ColliderPoses(chain, slots, motion.at(0));
    var last = new ColliderPoses(chain, slots, motion.at(duration));
    int count = chain.segments().size();
    double[] speeds = new double[count];
    accelerations = new double[count];
    middle = new double[count];
    spread = new double[count];
    for (int i = 0; i < count; i++) {
      Segment segment = chain.segments().get(i);
      double ratio = Math.abs(segment.ratio());
      speeds[i] = ratio * requireNonNegative(motion.maxSpeed(segment.joint()), "speed bound");
      accelerations[i] = speeds[i] == 0 ? 0 : ratio * motion.maxAcceleration(segment.joint());
      middle[i] =
          (PointSpeedBounds.displacement(segment, first.joints())
                  + PointSpeedBounds.displacement(segment, last.joints()))
              / 2;
      spread[i] = speeds[i] * duration / 2;
    }
    whole = new TimeInterval(0, duration, first, last, speeds, 0);
  }

  Optional<Collision> run(List<ColliderPair> pairs) {
    for (ColliderPair pair : pairs) {
      Separation atStart = pair.estimate(whole.first);
      if (pair.isCollision(atStart)) {
        return Optional.of(pair.collision(whole.first, 0, true));
      }
      search(pair, whole, atStart, pair.estimate(whole.last));
      if (found != null && !earliest) {
        break;
      }
    }
    return Optional.ofNullable(found);
  }

  /** Looks for a collision before the horizon, in an interval at whose start there is none. */
  private void search(
      ColliderPair pair, TimeInterval interval, Separation atStart, Separation atEnd) {
    if (interval.start >= horizon) {
      return;
    }
    Collider inner = pair.inner().collider();
    int referenceLink = inner.telescopic() ? inner.link() - 1 : inner.link();
    double travel =
        speedBounds(pair.outer()).speed(referenceLink, interval.speeds)
            * (interval.end - interval.start);
    if (pair.isCollision(atEnd)) {
      if (!earliest || travel < pair.tolerance() / 2 || interval.depth == MAX_DEPTH) {
        report(pair.collision(interval.last, interval.end, true));
        return;
      }
    } else if (atStart.distance() + atEnd.distance() - travel
            >= 2 * (pair.limit() - pair.tolerance())
        || !inner.telescopic() && hasSeparatingPlane(pair, interval, atStart, atEnd)) {
      return;
    } else if (interval.depth == MAX_DEPTH
        || interval.depth > CACHED_DEPTH && ++steps > MAX_STEPS) {
      report(pair.collision(interval.first, interval.start, false));
      return;
    }
    TimeInterval[] halves = interval.halves();
    Separation atMiddle = pair.estimate(halves[0].last);
    search(pair, halves[0], atStart, atMiddle);
    if (!pair.isCollision(atMiddle)) {
      search(pair, halves[1], atMiddle, atEnd);
    }
  }

  /** A path whose acceleration is at most a strays at most a·h²/8 from its chord in a time h. */
  private boolean hasSeparatingPlane(
      ColliderPair pair, TimeInterval interval, Separation atStart, Separation atEnd) {
    double time = interval.end - interval.start;
    int referenceLink = pair.inner().collider().link();
    double chordDeviation =
        speedBounds(pair.outer()).acceleration(referenceLink, interval.speeds, accelerations)
            * time
            * time
            / 8;
    double needed = pair.limit() - pair.tolerance() + chordDeviation;
    return atStart.distance() >= needed
        && atEnd.distance() >= needed
        && (atStart.hasNormal() && pair.along(atStart.normal(), interval.last) >= needed
            || atEnd.hasNormal() && pair.along(atEnd.normal(), interval.first) >= needed);
  }

  private void report(Collision collision) {
    if (collision.time() < horizon) {
      found = collision;
      horizon = earliest ? collision.time() : 0;
    }
  }

  private PointSpeedBounds speedBounds(IndexedCollider indexed) {
    PointSpeedBounds known = pointBounds[indexed.slot()];
    if (known == null) {
      known = new PointSpeedBounds(chain, indexed, middle, spread);
      pointBounds[indexed.slot()] = known;
    }
    return known;
  }

  private static double requireNonNegative(double value, String what) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("a motion cannot have the " + what + " " + value);
    }
    return value;
  }

  /** An interval of the motion, with a bound on each segment's speed within it. */
  private final class TimeInterval {
    final double start;
    final double end;
    final ColliderPoses first;
    final ColliderPoses last;
    final double[] speeds;
    final int depth;
    private TimeInterval @Nullable [] cachedHalves;

    TimeInterval(
        double start,
        double end,
        ColliderPoses first,
        ColliderPoses last,
        double[] bounds,
        int depth) {
      this.start = start;
      this.end = end;
      this.first = first;
      this.last = last;
      this.depth = depth;
      speeds = bounds.clone();
      double time = end - start;
      for (int i = 0; i < speeds.length && time > 0; i++) {
        Segment segment = chain.segments().get(i);
        double moved =
            PointSpeedBounds.displacement(segment, last.joints())
                - PointSpeedBounds.displacement(segment, first.joints());
        double mean = Math.abs(moved) / time;
        // No speed lies further from the mean than half of what the interval can add to it.
        double reachable = mean + accelerations[i] * time / 2;
        speeds[i] = Math.max(mean, reachable < speeds[i] ? reachable : speeds[i]);
      }
    }

    TimeInterval[] halves() {
      TimeInterval[] halves = cachedHalves;
      if (halves == null) {
        double time = (start + end) / 2;
        var between = new ColliderPoses(chain, pointBounds.length, motion.at(time));
        halves =
            new TimeInterval[] {
              new TimeInterval(start, time, first, between, speeds, depth + 1),
              new TimeInterval(time, end, between, last, speeds, depth + 1)
            };
        cachedHalves = depth < CACHED_DEPTH ? halves : null;
      }
      return halves;
    }
  }
}
