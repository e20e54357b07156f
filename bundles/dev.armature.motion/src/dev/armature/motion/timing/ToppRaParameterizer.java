package dev.armature.motion.timing;

import dev.armature.motion.path.Spline;
import dev.armature.motion.path.SplineBuilder;

/**
 * Time-optimal timing under speed and acceleration limits, by the two passes of TOPP-RA (Pham and
 * Pham, 2018): backward for the speeds from which the arm can still stop, then greedily forward.
 */
final class ToppRaParameterizer {
  private ToppRaParameterizer() {}

  /**
   * The law from the start of the grid to rest at its end.
   *
   * @param speed ṡ at the start, from which stopping must be possible
   * @param cruise a further cap on ṡ
   */
  static Spline law(PathGrid grid, double speed, double cruise) {
    int count = grid.size();
    double[] stoppable = new double[count + 1];
    for (int i = count - 1; i > 0; i--) {
      stoppable[i] = Math.min(cruise * cruise, grid.interval(i).maxEntry(stoppable[i + 1]));
    }
    var law = new SplineBuilder(1);
    double x = speed * speed;
    double rate = speed;
    for (int i = 0; i < count; i++) {
      PathInterval interval = grid.interval(i);
      double next = Math.min(stoppable[i + 1], interval.maxExit(x));
      double nextRate = Math.sqrt(next);
      double pathAcceleration = (next - x) / (2 * interval.width);
      law.cubic(2 * interval.width / (rate + nextRate), grid.edge(i), rate, pathAcceleration, 0);
      x = next;
      rate = nextRate;
    }
    return law.build();
  }
}
