package dev.armature.motion.timing;

import java.util.Arrays;
import java.util.List;

/** Holds path intervals end to end from s = 0, and finds the one at a position. */
final class PathGrid {
  private final PathInterval[] intervals;
  private final double[] edges;

  PathGrid(List<PathInterval> list) {
    intervals = list.toArray(PathInterval[]::new);
    edges = new double[intervals.length + 1];
    for (int i = 0; i < intervals.length; i++) {
      edges[i + 1] = edges[i] + intervals[i].width;
    }
  }

  int size() {
    return intervals.length;
  }

  PathInterval interval(int index) {
    return intervals[index];
  }

  /** Where an interval starts. */
  double edge(int index) {
    return edges[index];
  }

  double length() {
    return edges[intervals.length];
  }

  /** A rough measure of how long the intervals take, which tells absurd limits from usable ones. */
  double roughTime() {
    double cruising = 0;
    double accelerating = 0;
    double jerking = 0;
    for (PathInterval interval : intervals) {
      cruising += interval.width / interval.maxSpeed();
      accelerating += interval.width * interval.inverseAcceleration();
      for (JointDemand demand : interval.demands) {
        jerking += interval.width * demand.slope() / demand.jerk();
      }
    }
    return Math.max(cruising, Math.max(Math.sqrt(accelerating), Math.cbrt(jerking)));
  }

  /** The interval that one is in just after leaving s in a direction, 1 or -1. */
  int indexAfter(double s, int direction) {
    int found = Arrays.binarySearch(edges, s);
    int index = found < 0 ? -found - 2 : direction > 0 ? found : found - 1;
    return Math.max(0, Math.min(intervals.length - 1, index));
  }
}
