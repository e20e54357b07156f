package dev.armature.motion.timing;

import java.util.ArrayList;
import java.util.List;

/**
 * What the limits allow on a short stretch of path, all along it.
 *
 * <p>With x = ṡ² linear over the cell, from x₀ to x₁, a joint's acceleration q′s̈ + q″x is a
 * polynomial whose Bernstein coefficients are linear in x₀ and x₁. Bounding those bounds it
 * everywhere. Each bound is either a cap on both, or a pair |p·x₀ − q·x₁| ≤ 1 with p, q > 0. Such
 * bounds only loosen on one x as the other grows, so the greedy passes of {@link
 * ToppRaParameterizer} give their greatest solution and never stall.
 */
final class PathInterval {
  /** Where nothing limits ṡ, it is held to this. */
  private static final double FASTEST = 1e6;

  final double width;

  /** The bounds of each joint that moves here. */
  final List<JointDemand> demands = new ArrayList<>();

  /** A straight line above 1/ṡ, as the speed limits have it, at both ends. */
  private double paceIn;

  private double paceOut;

  private double topIn = FASTEST * FASTEST;
  private double topOut = FASTEST * FASTEST;
  private final double[] pairs;
  private int used;

  /** An empty cell, to be given each joint's polynomial and then closed. */
  PathInterval(double width, int joints, double paceIn, double paceOut) {
    this.width = width;
    this.paceIn = Math.max(paceIn, 1 / FASTEST);
    this.paceOut = Math.max(paceOut, 1 / FASTEST);
    pairs = new double[10 * joints];
  }

  /**
   * Adds a joint's limits.
   *
   * @param c its power series over the cell, which has width 1 there
   */
  void limit(double[] c, double speed, double acceleration, double jerk) {
    double r = 1 / width;
    double p0 = c[1] * r;
    double p1 = 2 * c[2] * r;
    double p2 = 3 * c[3] * r;
    double p3 = 4 * c[4] * r;
    double p4 = 5 * c[5] * r;
    // The Bernstein coefficients of q′ start at p0 and rise by these.
    double e0 = p1 / 4;
    double e1 = e0 + p2 / 6;
    double e2 = e0 + p2 / 3 + p3 / 4;
    double e3 = e0 + p2 / 2 + 0.75 * p3 + p4;
    double d1 = p0 + e0;
    double d2 = d1 + e1;
    double d3 = d2 + e2;
    double d4 = d3 + e3;
    double slope = most(most(p0, d1, d2), d3, d4);
    if (slope == 0) {
      return;
    }
    double in = Math.abs(p0);
    double rise = (Math.abs(d4) - in) / 4;
    double bulge = larger(Math.abs(d1) - rise, Math.abs(d2) - 2 * rise);
    bulge = larger(0, larger(bulge, Math.abs(d3) - 3 * rise) - in);
    paceIn = larger(paceIn, (in + bulge) / speed);
    paceOut = larger(paceOut, (Math.abs(d4) + bulge) / speed);

    double scale = r / acceleration;
    bound((4 * e0 - p0 / 2) * scale, p0 / 2 * scale);
    bound((3 * e1 - d1 / 2) * scale, (d1 / 2 + e0) * scale);
    bound((2 * e2 - d2 / 2) * scale, (d2 / 2 + 2 * e1) * scale);
    bound((e3 - d3 / 2) * scale, (d3 / 2 + 3 * e2) * scale);
    bound(-d4 / 2 * scale, (d4 / 2 + 4 * e3) * scale);

    double bend = 4 * most(most(e0, e1, e2), e3, 0) * r;
    double up = 4 * larger(larger(larger(e0, e1), larger(e2, e3)), 0) * r;
    double down = 4 * larger(larger(larger(-e0, -e1), larger(-e2, -e3)), 0) * r;
    boolean reverses = p0 * d1 <= 0 || p0 * d2 <= 0 || p0 * d3 <= 0 || p0 * d4 <= 0;
    double twist = most(2 * p2, 2 * p2 + 3 * p3, 2 * p2 + 6 * p3 + 12 * p4) * r * r;
    demands.add(
        new JointDemand(
            slope,
            reverses ? bend : p0 > 0 ? up : down,
            reverses ? bend : p0 > 0 ? down : up,
            twist,
            acceleration,
            jerk));
  }

  private void bound(double first, double second) {
    if (first * second < 0) {
      pairs[used++] = Math.abs(first);
      pairs[used++] = Math.abs(second);
    } else if (Math.abs(first + second) * topIn > 1) {
      topIn = 1 / Math.abs(first + second);
      topOut = topIn;
    }
  }

  /** Works out the caps on x, once every joint has been added. */
  PathInterval close() {
    double in = larger(paceIn, 0.8 * paceOut);
    double out = larger(paceOut, 0.8 * paceIn);
    // The product of two straight lines, pace² and x, peaks in the middle by this much.
    double sag = 2 * in * out / (in * in + out * out);
    topIn = Math.min(topIn, sag * sag / (in * in));
    topOut = Math.min(topOut, sag * sag / (out * out));
    // Newton's method, from above, for the greatest x₀ that has any x₁ to go with it.
    for (int i = 0; i <= used; i++) {
      int forward = tightest(topIn, topOut, 1);
      double next = forward < 0 ? topOut : (1 + pairs[forward] * topIn) / pairs[forward + 1];
      int back = tightest(next, topIn * (1 - 1e-13), 0);
      if (back < 0) {
        break;
      }
      double p = pairs[back];
      double q = pairs[back + 1];
      double plain = (1 + q * next) / p;
      double crossing =
          forward < 0
              ? plain
              : (pairs[forward + 1] + q) / (p * pairs[forward + 1] - q * pairs[forward]);
      topIn = crossing > 0 && crossing < plain ? crossing : plain;
    }
    return this;
  }

  /** The greatest x₀ from which some x₁ up to {@code after} can be reached. */
  double entry(double after) {
    double other = Math.min(after, topOut);
    int pair = tightest(other, topIn, 0);
    return pair < 0 ? topIn : (1 + pairs[pair + 1] * other) / pairs[pair];
  }

  /** The greatest x₁ that can follow x₀. */
  double exit(double before) {
    int pair = tightest(before, topOut, 1);
    return pair < 0 ? topOut : (1 + pairs[pair] * before) / pairs[pair + 1];
  }

  /** The pair that holds one end (0 or 1) farthest below {@code top}, given the other; or -1. */
  private int tightest(double other, double top, int end) {
    int tightest = -1;
    double least = top;
    for (int i = 0; i < used; i += 2) {
      double room = 1 + pairs[i + 1 - end] * other;
      if (pairs[i + end] * least > room) {
        least = room / pairs[i + end];
        tightest = i;
      }
    }
    return tightest;
  }

  /** The highest constant ṡ that leaves some acceleration and jerk to change speed with. */
  double ceiling() {
    double ceiling = 1 / larger(paceIn, paceOut);
    for (JointDemand demand : demands) {
      ceiling = demand.ceiling(ceiling);
    }
    return ceiling;
  }

  /** The least of {@code most} and every joint's {@link JointDemand#push}. */
  double push(boolean gaining, double low, double distance, double top, double most) {
    double least = most;
    for (JointDemand demand : demands) {
      least = demand.push(gaining, low, distance, top, least);
    }
    return least;
  }

  /** The least of {@code most} and every joint's {@link JointDemand#smoothPush}. */
  double smoothPush(double speed, double most) {
    double least = most;
    for (JointDemand demand : demands) {
      least = demand.smoothPush(speed, least);
    }
    return least;
  }

  /** The least of {@code most} and every joint's {@link JointDemand#jolt}. */
  double jolt(double speed, double push, double most) {
    double least = most;
    for (JointDemand demand : demands) {
      least = demand.jolt(speed, push, least);
    }
    return least;
  }

  /** One over the s̈ that is allowed from rest. */
  double inertia() {
    double inertia = 0;
    for (JointDemand demand : demands) {
      inertia = larger(inertia, demand.slope() / demand.acceleration());
    }
    return inertia;
  }

  private static double most(double a, double b, double c) {
    return larger(larger(Math.abs(a), Math.abs(b)), Math.abs(c));
  }

  /** Unlike {@link Math#max}, this spends no time on NaN and negative zero. */
  private static double larger(double a, double b) {
    return a > b ? a : b;
  }
}
