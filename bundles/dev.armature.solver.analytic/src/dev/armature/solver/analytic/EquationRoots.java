package dev.armature.solver.analytic;

/**
 * The values that a step finds for its joint.
 *
 * @param values the solutions, or else the value that comes nearest to being one
 * @param amplitude how much the joint matters; near zero the arm is singular, and the joint is free
 * @param rootSeparation how much the equations must change for two roots to meet
 * @param residual how far the best value is from solving the equations
 */
record EquationRoots(double[] values, double amplitude, double rootSeparation, double residual) {
  static EquationRoots free(double residual) {
    return new EquationRoots(new double[0], 0, 0, residual);
  }
}
