package dev.armature.scene;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.List;

/**
 * The line that an arm's links most likely follow, from its foot to its flange, judged from its
 * axes alone. All points are in the base frame, with no segment moved.
 *
 * <p>Each link runs along its own axis, then across, then along the next axis, as the d and a of a
 * DH table do. A joint's origin may lie anywhere on its axis, as a screw's does, so it is first
 * slid to where the line need not double back.
 */
final class LinkCenterline {
  /** Axes whose cosine is above this are treated as parallel. */
  private static final double PARALLEL_COSINE = 0.95;

  /** A slider's origin says nothing if going by it makes the line this many times as long. */
  private static final double MAX_DETOUR = 1.5;

  /** A section shorter than this fraction of its link is not worth a corner. */
  private static final double MIN_FRACTION = 0.06;

  private static final int ITERATIONS = 20;
  private static final double EPSILON = 1e-6;

  /** A straight piece of a link. */
  record CenterlineSegment(int link, Vector3 from, Vector3 to) {
    double length() {
      return from.distanceTo(to);
    }

    /** The point at a distance from the start. */
    Vector3 at(double distance) {
      return from.plus(to.minus(from).times(distance / length()));
    }

    boolean runsAlong(Vector3 axis) {
      return Math.abs(to.minus(from).dot(axis)) > 0.995 * length();
    }
  }

  private final Chain chain;
  private final int count;
  private final Pose[] frames;

  /** Indexed like the links: the foot, a point on each segment's axis, and then the flange. */
  private final Vector3[] nodes;

  private final Vector3[] axes;
  private final List<CenterlineSegment> sections = new ArrayList<>();

  LinkCenterline(Chain chain) {
    this.chain = chain;
    count = chain.segments().size();
    frames = new Pose[count + 1];
    nodes = new Vector3[count + 2];
    axes = new Vector3[count + 1];
    frames[0] = Pose.IDENTITY;
    for (int i = 1; i <= count; i++) {
      Segment segment = chain.segments().get(i - 1);
      frames[i] = frames[i - 1].compose(segment.origin());
      axes[i] = frames[i].rotation().apply(segment.axis());
      nodes[i] = frames[i].position();
    }
    axes[0] = axes[1];
    nodes[0] = Vector3.ZERO;
    nodes[count + 1] = frames[count].apply(chain.tip().position());
    for (int round = 0; round < ITERATIONS; round++) {
      for (int i = 1; i <= count; i++) {
        nodes[i] = isPrismatic(i) ? prismaticNode(i) : revoluteNode(i);
      }
    }
    // An upright first axis stands on the ground below it, which need not be the origin.
    nodes[0] = isUpright() ? nodes[1].minus(axes[1].times(nodes[1].dot(axes[1]))) : Vector3.ZERO;
    for (int link = 0; link <= count; link++) {
      addSections(link);
    }
  }

  /** From the foot to the flange. */
  List<CenterlineSegment> sections() {
    return sections;
  }

  /** Where a link begins; for the base, that is the foot. */
  Vector3 node(int link) {
    return nodes[link];
  }

  Vector3 axis(int link) {
    return axes[link];
  }

  Pose frame(int link) {
    return frames[link];
  }

  /** Whether the first axis is about vertical. */
  boolean isUpright() {
    return Math.abs(axes[1].z()) > PARALLEL_COSINE;
  }

  boolean isPrismatic(int link) {
    return link > 0 && chain.segments().get(link - 1).kind() == JointKind.PRISMATIC;
  }

  /**
   * The mean length of the links, or zero if none has any. Links that only twist against each other
   * count as one, and a slider's stroke counts as a link.
   */
  double typicalLength() {
    List<Double> lengths = new ArrayList<>();
    for (int i = 0; i < sections.size(); i++) {
      if (i > 0 && continues(sections.get(i - 1), sections.get(i))) {
        lengths.add(lengths.remove(lengths.size() - 1) + sections.get(i).length());
      } else {
        lengths.add(sections.get(i).length());
      }
    }
    for (Segment segment : chain.segments()) {
      Range range = chain.joints().get(segment.joint()).range();
      if (segment.kind() == JointKind.PRISMATIC && range.isBounded()) {
        lengths.add(Math.abs(segment.ratio()) * (range.upper() - range.lower()));
      }
    }
    double longest = lengths.stream().mapToDouble(length -> length).max().orElse(0);
    return lengths.stream()
        .mapToDouble(length -> length)
        .filter(length -> length > MIN_FRACTION * longest)
        .average()
        .orElse(0);
  }

  private boolean continues(CenterlineSegment before, CenterlineSegment section) {
    for (int link = before.link + 1; link <= section.link; link++) {
      if (!before.runsAlong(axes[link]) || !section.runsAlong(axes[link])) {
        return false;
      }
    }
    return true;
  }

  /** The node, kept between where the line comes to this run of parallel axes and leaves it. */
  private Vector3 revoluteNode(int link) {
    int before = link - 1;
    while (before > 0 && (isPrismatic(before) || areParallel(before, link))) {
      before--;
    }
    int after = link + 1;
    while (after <= count && (isPrismatic(after) || areParallel(after, link))) {
      after++;
    }
    double in = nodes[before].minus(nodes[link]).dot(axes[link]);
    double out = nodes[after].minus(nodes[link]).dot(axes[link]);
    return nodes[link].plus(
        axes[link].times(new Range(Math.min(in, out), Math.max(in, out)).clamp(0)));
  }

  /** A slider's axis is only a direction, so its origin may be anywhere at all. */
  private Vector3 prismaticNode(int link) {
    Vector3 before = nodes[link - 1];
    Vector3 after = nodes[link + 1];
    Vector3 own = frames[link].position();
    if (before.distanceTo(own) + own.distanceTo(after)
        <= MAX_DETOUR * before.distanceTo(after) + EPSILON) {
      return own;
    }
    return link > 1 && (link == count || areParallel(link, link + 1)) ? after : before;
  }

  private boolean areParallel(int first, int second) {
    return Math.abs(axes[first].dot(axes[second])) > PARALLEL_COSINE;
  }

  /**
   * Whether the link is a forearm between parallel axes whose sideways step is all that sets the
   * wrist off. The step then comes last, or the wrist would swing through the forearm.
   */
  private boolean endsInOffsetWrist(int link) {
    return link > 1
        && link + 2 <= count
        && areParallel(link - 1, link)
        && !areParallel(link + 1, link + 2)
        && Math.abs(nodes[link + 2].minus(nodes[link + 1]).dot(axes[link + 1]))
            < MIN_FRACTION * nodes[link].distanceTo(nodes[link + 1]);
  }

  private void addSections(int link) {
    Vector3 from = nodes[link];
    Vector3 to = nodes[link + 1];
    Vector3 span = to.minus(from);
    Vector3 out = axes[link];
    Vector3 in = axes[Math.min(link + 1, count)];
    double cosine = out.dot(in);
    double first = span.dot(out);
    double last = 0;
    if (Math.abs(cosine) <= PARALLEL_COSINE) {
      first = (span.dot(out) - cosine * span.dot(in)) / (1 - cosine * cosine);
      last = span.dot(in) - cosine * first;
    } else if (endsInOffsetWrist(link)) {
      first = 0;
      last = span.dot(in);
    }
    double length = span.norm();
    // Between axes at a sharp angle the corners can lie far outside the link.
    if (Math.abs(first) + Math.abs(last) <= MAX_DETOUR * length) {
      for (Vector3 corner : List.of(from.plus(out.times(first)), to.minus(in.times(last)))) {
        if (Math.min(corner.distanceTo(from), corner.distanceTo(to))
            > MIN_FRACTION * length + EPSILON) {
          sections.add(new CenterlineSegment(link, from, corner));
          from = corner;
        }
      }
    }
    if (length > EPSILON) {
      sections.add(new CenterlineSegment(link, from, to));
    }
  }
}
