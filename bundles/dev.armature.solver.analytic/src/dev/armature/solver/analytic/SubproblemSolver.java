package dev.armature.solver.analytic;

import dev.armature.kinematics.math.FastTrig;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Solves equations in one joint. Where there is no solution, it gives the nearest miss. */
final class SubproblemSolver {
  /** Two roots are one if rounding alone could have parted them. */
  private static final double DOUBLE_ROOT = 4e-15;

  /** A second equation picks one root of the first only if it is at least this strong. */
  private static final double MIN_AMPLITUDE = 1e-3;

  private SubproblemSolver() {}

  /**
   * Solves equations in an angle, by least squares in its cosine and sine.
   *
   * @param uncertainty how wrong the equations may be, because the geometry was rounded
   */
  static EquationRoots solveRevolute(List<JointEquation> equations, double uncertainty) {
    JointEquation strongest = strongest(equations);
    double size = strongest.amplitude();
    if (size == 0) {
      return EquationRoots.free(largestConstant(equations));
    }
    // Combine them into one equation along the strongest, and one across it.
    double x = strongest.a() / size;
    double y = strongest.b() / size;
    double along = 0, mixed = 0, across = 0, alongRest = 0, acrossRest = 0;
    for (JointEquation e : equations) {
      double u = e.a() * x + e.b() * y;
      double v = e.b() * x - e.a() * y;
      along += u * u;
      mixed += u * v;
      across += v * v;
      alongRest -= u * e.c();
      acrossRest -= v * e.c();
    }
    double second = across - mixed * mixed / along;
    if (second > MIN_AMPLITUDE * MIN_AMPLITUDE * along
        && second > 100 * uncertainty * uncertainty) {
      double sine = (acrossRest - mixed * alongRest / along) / second;
      double cosine = (alongRest - mixed * sine) / along;
      double angle = FastTrig.atan2(cosine * y + sine * x, cosine * x - sine * y);
      double length = Math.sqrt(cosine * cosine + sine * sine);
      return new EquationRoots(
          new double[] {angle}, size, size, Math.abs(length - 1) * Math.sqrt(second));
    }
    double middle = FastTrig.atan2(y, x);
    double c = strongest.c();
    double margin = size - Math.abs(c);
    // Near a double root, starting wide of both lets each be refined to a root of its own.
    double room = Math.max(margin, Math.min(uncertainty, size));
    double half = room < DOUBLE_ROOT ? 0 : Math.sqrt(room * (2 * size - room));
    double spread = FastTrig.atan2(half, -c);
    double[] angles =
        half == 0
            ? new double[] {middle + spread}
            : new double[] {middle + spread, middle - spread};
    return new EquationRoots(angles, size, Math.abs(margin), Math.max(0, -margin));
  }

  /** Solves equations in a slide. One that is linear decides alone. */
  static EquationRoots solvePrismatic(List<JointEquation> equations, double uncertainty) {
    JointEquation linear = strongest(equations.stream().filter(e -> e.a() == 0).toList());
    JointEquation square = strongest(equations.stream().filter(e -> e.a() != 0).toList());
    if (square.a() == 0 || linear.amplitude() > MIN_AMPLITUDE) {
      return linear.b() == 0
          ? EquationRoots.free(largestConstant(equations))
          : new EquationRoots(new double[] {-linear.c() / linear.b()}, linear.amplitude(), 1, 0);
    }
    double middle = -square.b() / (2 * square.a());
    double margin = middle * middle - square.c() / square.a();
    double room = Math.max(margin, 2 * uncertainty);
    double[] values =
        room < DOUBLE_ROOT
            ? new double[] {middle}
            : new double[] {middle + Math.sqrt(room), middle - Math.sqrt(room)};
    return new EquationRoots(values, 1, Math.abs(margin), Math.max(0, -margin) * square.a());
  }

  /**
   * Finds the angles at which two equations' left sides are the coordinates of a point on a circle
   * about the origin: where an ellipse meets a circle, a quartic in the tangent of the half angle.
   */
  static EquationRoots ellipseOnCircle(
      JointEquation x, JointEquation y, double radius, double uncertainty) {
    double shift = 0;
    double largest = 0;
    for (int i = 0; i < 8; i++) {
      double value = Math.abs(excess(x, y, radius, i * Math.PI / 4));
      if (value > largest) {
        largest = value;
        shift = i * Math.PI / 4 - Math.PI; // an infinite tangent then lies far from any root
      }
    }
    double scale = radius + Math.hypot(x.amplitude(), y.amplitude());
    if (!(largest > 1e-14 * scale * scale && Double.isFinite(largest))) {
      return EquationRoots.free(0);
    }
    double[] quartic = {-radius * radius, 0, -2 * radius * radius, 0, -radius * radius};
    addSquare(quartic, x, shift);
    addSquare(quartic, y, shift);
    var companion = new DMatrixRMaj(4, 4);
    for (int i = 0; i < 4; i++) {
      companion.set(0, 3 - i, -quartic[i] / quartic[4]);
      companion.add(Math.min(i + 1, 3), i, i < 3 ? 1 : 0);
    }
    var eigen = DecompositionFactory_DDRM.eig(4, false, false);
    if (!eigen.decompose(companion)) {
      return EquationRoots.free(0);
    }
    double[] angles = new double[4];
    int count = 0;
    for (int i = 0; i < 4; i++) {
      Complex_F64 root = eigen.getEigenvalue(i);
      double imaginary = root.imaginary / (1 + root.real * root.real);
      if (Math.abs(imaginary) < 1e-3 + 10 * Math.sqrt(uncertainty)) {
        angles[count++] =
            shift + 2 * Math.atan(root.real) + (uncertainty > DOUBLE_ROOT ? imaginary : 0);
      }
    }
    Arrays.sort(angles, 0, count);
    double amplitude =
        Math.min(Math.hypot(x.amplitude(), y.amplitude()) / scale, largest / (scale * scale));
    double rootSeparation = 1;
    for (int i = 1; i < count; i++) {
      rootSeparation = Math.min(rootSeparation, Math.pow(angles[i] - angles[i - 1], 2));
    }
    return new EquationRoots(Arrays.copyOf(angles, count), amplitude, rootSeparation, 0);
  }

  private static double excess(JointEquation x, JointEquation y, double radius, double angle) {
    double u = x.a() * FastTrig.cos(angle) + x.b() * FastTrig.sin(angle) + x.c();
    double v = y.a() * FastTrig.cos(angle) + y.b() * FastTrig.sin(angle) + y.c();
    return u * u + v * v - radius * radius;
  }

  /** Adds the square of (1 + t²) times an equation's left side, where t = tan((q − shift) / 2). */
  private static void addSquare(double[] quartic, JointEquation e, double shift) {
    double a = e.a() * FastTrig.cos(shift) + e.b() * FastTrig.sin(shift);
    double b = e.b() * FastTrig.cos(shift) - e.a() * FastTrig.sin(shift);
    double[] quadratic = {e.c() + a, 2 * b, e.c() - a};
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        quartic[i + j] += quadratic[i] * quadratic[j];
      }
    }
  }

  private static JointEquation strongest(List<JointEquation> equations) {
    var best = new JointEquation(0, 0, 0);
    for (JointEquation e : equations) {
      best = e.amplitude() > best.amplitude() ? e : best;
    }
    return best;
  }

  private static double largestConstant(List<JointEquation> equations) {
    return equations.stream().mapToDouble(e -> Math.abs(e.c())).max().orElse(0);
  }
}
