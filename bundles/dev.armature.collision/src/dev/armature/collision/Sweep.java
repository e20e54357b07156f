package dev.armature.collision;

import dev.armature.collision.Posture.Member;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Segment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One check of one motion.
 *
 * <p>For each pair, a span of time is halved until it is proved free, after Schwarzer, Saha and
 * Latombe (2005): it is free if the distances at its two ends add up to more than the pair can
 * travel in it. That alone needs tiny steps along a surface, so a span is also free if one plane
 * parts the pair at both ends by more than a point's path can sag in between. Pairs share the
 * spans, and with them the forward kinematics.
 */
final class Sweep {
  /** Spans that have been halved more often than this are not kept, which bounds the memory. */
  private static final int KEPT_DEPTH = 10;

  private static final int MAX_DEPTH = 48;

  /** How many distances a check may measure close up; well under a second's work. */
  private static final int MAX_STEPS = 500_000;

  private final Chain chain;
  private final JointMotion motion;
  private final double[] accelerations;
  private final double[] middle;
  private final double[] spread;
  private final @Nullable Levers[] levers;
  private final Span whole;

  /** Whether the first collision is wanted, or any. */
  private final boolean earliest;

  private @Nullable Collision found;
  private double horizon = Double.POSITIVE_INFINITY;
  private int steps;

  Sweep(Chain chain, int slots, JointMotion motion, boolean earliest) {
    this.chain = chain;
    this.motion = motion;
    this.earliest = earliest;
    double duration = requireSize(motion.duration(), "duration");
    levers = new Levers[slots];
    var first = new Posture(chain, slots, motion.at(0));
    var last = new Posture(chain, slots, motion.at(duration));
    int count = chain.segments().size();
    double[] speeds = new double[count];
    accelerations = new double[count];
    middle = new double[count];
    spread = new double[count];
    for (int i = 0; i < count; i++) {
      Segment segment = chain.segments().get(i);
      double ratio = Math.abs(segment.ratio());
      speeds[i] = ratio * requireSize(motion.maxSpeed(segment.joint()), "speed bound");
      accelerations[i] = speeds[i] == 0 ? 0 : ratio * motion.maxAcceleration(segment.joint());
      middle[i] =
          (Levers.amount(segment, first.joints()) + Levers.amount(segment, last.joints())) / 2;
      spread[i] = speeds[i] * duration / 2;
    }
    whole = new Span(0, duration, first, last, speeds, 0);
  }

  Optional<Collision> run(List<Pair> pairs) {
    for (Pair pair : pairs) {
      Gap atStart = pair.estimate(whole.first);
      if (pair.isHit(atStart)) {
        return Optional.of(pair.collision(whole.first, 0, true));
      }
      search(pair, whole, atStart, pair.estimate(whole.last));
      if (found != null && !earliest) {
        break;
      }
    }
    return Optional.ofNullable(found);
  }

  /** Looks for a collision before the horizon, in a span at whose start there is none. */
  private void search(Pair pair, Span span, Gap atStart, Gap atEnd) {
    if (span.start >= horizon) {
      return;
    }
    Collider inner = pair.inner().collider();
    int anchor = inner.telescopic() ? inner.link() - 1 : inner.link();
    double travel = levers(pair.outer()).speed(anchor, span.speeds) * (span.end - span.start);
    if (pair.isHit(atEnd)) {
      if (!earliest || travel < pair.slack() / 2 || span.depth == MAX_DEPTH) {
        report(pair.collision(span.last, span.end, true));
        return;
      }
    } else if (atStart.distance() + atEnd.distance() - travel >= 2 * (pair.limit() - pair.slack())
        || !inner.telescopic() && isParted(pair, span, atStart, atEnd)) {
      return;
    } else if (span.depth == MAX_DEPTH || span.depth > KEPT_DEPTH && ++steps > MAX_STEPS) {
      report(pair.collision(span.first, span.start, false));
      return;
    }
    Span[] halves = span.halves();
    Gap atMiddle = pair.estimate(halves[0].last);
    search(pair, halves[0], atStart, atMiddle);
    if (!pair.isHit(atMiddle)) {
      search(pair, halves[1], atMiddle, atEnd);
    }
  }

  /** A path whose acceleration is at most a strays at most a·h²/8 from its chord in a time h. */
  private boolean isParted(Pair pair, Span span, Gap atStart, Gap atEnd) {
    double time = span.end - span.start;
    int anchor = pair.inner().collider().link();
    double sag =
        levers(pair.outer()).acceleration(anchor, span.speeds, accelerations) * time * time / 8;
    double needed = pair.limit() - pair.slack() + sag;
    return atStart.distance() >= needed
        && atEnd.distance() >= needed
        && (atStart.hasNormal() && pair.along(atStart.normal(), span.last) >= needed
            || atEnd.hasNormal() && pair.along(atEnd.normal(), span.first) >= needed);
  }

  private void report(Collision collision) {
    if (collision.time() < horizon) {
      found = collision;
      horizon = earliest ? collision.time() : 0;
    }
  }

  private Levers levers(Member member) {
    Levers known = levers[member.slot()];
    if (known == null) {
      known = new Levers(chain, member, middle, spread);
      levers[member.slot()] = known;
    }
    return known;
  }

  private static double requireSize(double value, String what) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException("a motion cannot have the " + what + " " + value);
    }
    return value;
  }

  /** A stretch of the motion, with a bound on each segment's speed within it. */
  private final class Span {
    final double start;
    final double end;
    final Posture first;
    final Posture last;
    final double[] speeds;
    final int depth;
    private Span @Nullable [] kept;

    Span(double start, double end, Posture first, Posture last, double[] bounds, int depth) {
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
            Levers.amount(segment, last.joints()) - Levers.amount(segment, first.joints());
        double mean = Math.abs(moved) / time;
        // No speed lies further from the mean than half of what the span can add to it.
        double reachable = mean + accelerations[i] * time / 2;
        speeds[i] = Math.max(mean, reachable < speeds[i] ? reachable : speeds[i]);
      }
    }

    Span[] halves() {
      Span[] halves = kept;
      if (halves == null) {
        double time = (start + end) / 2;
        var between = new Posture(chain, levers.length, motion.at(time));
        halves =
            new Span[] {
              new Span(start, time, first, between, speeds, depth + 1),
              new Span(time, end, between, last, speeds, depth + 1)
            };
        kept = depth < KEPT_DEPTH ? halves : null;
      }
      return halves;
    }
  }
}
