package dev.armature.motion.path;

import java.util.Arrays;

/** Builds a {@link Spline} segment by segment. */
public final class SplineBuilder {
  private final int size;
  private double[] knots = new double[9];
  private double[] terms;
  private int segments;

  /** For a curve of that many joints. */
  public SplineBuilder(int size) {
    this.size = size;
    terms = new double[(knots.length - 1) * size * Spline.TERMS];
  }

  /** The curve so far, which needs at least one segment. */
  public Spline build() {
    if (segments == 0) {
      throw new IllegalStateException("a spline needs a segment");
    }
    return new Spline(
        size,
        Arrays.copyOf(knots, segments + 1),
        Arrays.copyOf(terms, segments * size * Spline.TERMS));
  }

  public int segments() {
    return segments;
  }

  /** Appends the quintic that meets both nodes. */
  public SplineBuilder hermite(double width, CurvePoint from, CurvePoint to) {
    int i = open(width);
    double r = 1 / width;
    for (int j = 0; j < size; j++, i += Spline.TERMS) {
      double first = from.first()[j];
      double second = from.second()[j];
      // What the parabola from the start misses at the end, each scaled to a third derivative.
      double p = (((to.position()[j] - from.position()[j]) * r - first) * r - second / 2) * r;
      double v = ((to.first()[j] - first) * r - second) * r;
      double a = (to.second()[j] - second) * r;
      terms[i] = from.position()[j];
      terms[i + 1] = first;
      terms[i + 2] = second / 2;
      terms[i + 3] = 10 * p - 4 * v + a / 2;
      terms[i + 4] = (7 * v - 15 * p - a) * r;
      terms[i + 5] = (6 * p - 3 * v + a / 2) * r * r;
    }
    return this;
  }

  /** Appends a cubic to a curve of one value, such as a time law, unless it has no width. */
  public SplineBuilder cubic(
      double width, double value, double first, double second, double third) {
    if (width > 0) {
      int i = open(width);
      terms[i] = value;
      terms[i + 1] = first;
      terms[i + 2] = second / 2;
      terms[i + 3] = third / 6;
    }
    return this;
  }

  /** Appends a part of another curve. */
  public SplineBuilder copy(Spline source, double from, double to) {
    for (int k = source.segmentAt(from); k < source.segments() && source.knot(k) < to; k++) {
      double begin = Math.max(from, source.knot(k));
      double width = Math.min(to, source.knot(k + 1)) - begin;
      if (width > 0) {
        int i = open(width);
        for (int j = 0; j < size; j++) {
          source.expand(k, j, begin - source.knot(k), 1, terms, i + j * Spline.TERMS);
        }
      }
    }
    return this;
  }

  /** Makes room for a segment and returns the index of its first coefficient. */
  private int open(double width) {
    if (segments + 1 == knots.length) {
      knots = Arrays.copyOf(knots, 2 * segments + 1);
      terms = Arrays.copyOf(terms, 2 * terms.length);
    }
    knots[segments + 1] = knots[segments] + width;
    return segments++ * size * Spline.TERMS;
  }
}
