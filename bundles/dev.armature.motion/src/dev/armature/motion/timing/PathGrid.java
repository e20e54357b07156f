package dev.armature.motion.timing;

import java.util.Arrays;
import java.util.List;

/** Cells laid end to end from s = 0. */
final class PathGrid {
  private final PathInterval[] cells;
  private final double[] edges;

  PathGrid(List<PathInterval> list) {
    cells = list.toArray(PathInterval[]::new);
    edges = new double[cells.length + 1];
    for (int i = 0; i < cells.length; i++) {
      edges[i + 1] = edges[i] + cells[i].width;
    }
  }

  int size() {
    return cells.length;
  }

  PathInterval interval(int index) {
    return cells[index];
  }

  /** Where a cell starts. */
  double edge(int index) {
    return edges[index];
  }

  double length() {
    return edges[cells.length];
  }

  /** A rough measure of how long the cells take, which tells absurd limits from usable ones. */
  double roughTime() {
    double cruising = 0;
    double accelerating = 0;
    double jerking = 0;
    for (PathInterval interval : cells) {
      cruising += interval.width / interval.ceiling();
      accelerating += interval.width * interval.inertia();
      for (JointDemand demand : interval.demands) {
        jerking += interval.width * demand.slope() / demand.jerk();
      }
    }
    return Math.max(cruising, Math.max(Math.sqrt(accelerating), Math.cbrt(jerking)));
  }

  /** The cell that one is in just after leaving s in a direction, 1 or -1. */
  int leaving(double s, int direction) {
    int found = Arrays.binarySearch(edges, s);
    int index = found < 0 ? -found - 2 : direction > 0 ? found : found - 1;
    return Math.max(0, Math.min(cells.length - 1, index));
  }
}
