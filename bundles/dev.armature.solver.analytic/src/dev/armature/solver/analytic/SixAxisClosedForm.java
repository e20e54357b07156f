package dev.armature.solver.analytic;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.math.FastTrig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The closed forms of the two commonest layouts, unrolled for speed. In both, axes 2 and 3 are
 * parallel and axes 5 and 6 meet; axis 4 either passes through that point, or is parallel to axis
 * 3. Any offsets and twists are allowed. Close to a singularity it leaves the work to the plan.
 */
final class SixAxisClosedForm {
  /** How far the axes may be from the layout, in radians and metres. Nothing is refined here. */
  private static final double EXACT = 1.5e-10;

  /** A squared sine below this is too near a double root. */
  private static final double SINGULAR = 1e-10;

  /**
   * The angle between two neighbouring axes that are not parallel.
   *
   * @param normal the x axis that it turns about, in the base frame with every joint at zero
   */
  private record AxisTwist(Vector3 normal, double cos, double sin, double cosecant) {
    static AxisTwist of(Vector3 from, Vector3 to) {
      Vector3 normal = from.cross(to);
      return new AxisTwist(normal.normalized(), from.dot(to), normal.norm(), 1 / normal.norm());
    }
  }

  /** A vector in the plane of the parallel axes. */
  private record PlanarVector(double x, double y) {
    double square() {
      return x * x + y * y;
    }

    /** What a complex number is multiplied by, to divide it by this. */
    PlanarVector reciprocal() {
      return new PlanarVector(x / square(), -y / square());
    }
  }

  private final boolean spherical;
  private final boolean squareWrist;
  private final AxisTwist twist1;
  private final AxisTwist twist3;
  private final AxisTwist twist4;
  private final AxisTwist twist5;

  /** The base frame in a frame whose z is axis 1 and whose x is the first twist's normal. */
  private final Pose base;

  /** In the tip's frame: the wrist's centre, axis 6, and the last twist's normal. */
  private final Vector3 centre;

  private final Vector3 lastAxis;
  private final Vector3 lastNormal;

  /** The wrist centre's height along axis 2, which only joint 1 changes. */
  private final double height;

  private final PlanarVector shoulder;
  private final double upperSquare;
  private final double foreSquare;
  private final PlanarVector overUpper;
  private final PlanarVector overFore;

  /** For a spherical wrist, turns the forearm into the heading of the third twist's normal. */
  private final PlanarVector forearmToNormal;

  /** For parallel axes, the wrist's centre from axis 4, in the frame of the fourth twist. */
  private final PlanarVector hand;

  private final double sign3;
  private final double sign4;
  private final double offset4;
  private final double offset5;
  private final double lengthSquare;

  /** The solver for a chain; null if it has neither layout. */
  static @Nullable SixAxisClosedForm of(Chain chain) {
    var zero = JointVector.zero(chain.size());
    List<Axis> a = chain.axes(zero);
    if (a.size() != 6 || !a.stream().allMatch(Axis::turns)) {
      return null;
    }
    Vector3 centre = a.get(4).nearest(a.get(5));
    double exactSine = EXACT / Math.max(1, chain.length());
    boolean parallel = sine(a, 2) < exactSine;
    boolean spherical = a.get(3).distanceTo(centre) < EXACT && sine(a, 2) > 0.1;
    boolean fits =
        (parallel || spherical)
            && sine(a, 1) < exactSine
            && a.get(5).distanceTo(centre) < EXACT
            && Math.min(sine(a, 0), Math.min(sine(a, 3), sine(a, 4))) > 0.1;
    return fits
        ? new SixAxisClosedForm(a, chain.forward(zero), centre, spherical, chain.length())
        : null;
  }

  private static double sine(List<Axis> axes, int index) {
    return axes.get(index).sineTo(axes.get(index + 1).direction());
  }

  private SixAxisClosedForm(
      List<Axis> axes, Pose home, Vector3 wrist, boolean spherical, double length) {
    this.spherical = spherical;
    lengthSquare = length * length;
    List<Vector3> z = axes.stream().map(Axis::direction).toList();
    Vector3 h = z.get(1);
    sign3 = Math.signum(h.dot(z.get(2)));
    sign4 = spherical ? 1 : Math.signum(h.dot(z.get(3)));
    Vector3 z4 = z.get(3).times(sign4);
    twist1 = AxisTwist.of(z.get(0), h);
    twist3 = spherical ? AxisTwist.of(h, z4) : new AxisTwist(twist1.normal, 1, 0, 0);
    twist4 = AxisTwist.of(z4, z.get(4));
    twist5 = AxisTwist.of(z.get(4), z.get(5));
    squareWrist = Math.abs(twist4.cos) + Math.abs(twist5.cos) < 1e-15;
    offset4 = angle(twist3.normal, twist4.normal, z4);
    offset5 = angle(twist4.normal, twist5.normal, z.get(4));

    Vector3 x = twist1.normal;
    Vector3 origin = axes.get(0).point();
    base = new Pose(origin, Rotation.ofAxes(x, z.get(0).cross(x), z.get(0))).inverse();
    centre = home.inverse().apply(wrist);
    lastAxis = home.rotation().inverse().apply(z.get(5));
    lastNormal = home.rotation().inverse().apply(twist5.normal);
    height = h.dot(wrist.minus(origin));

    Vector3 elbow = axes.get(2).point();
    PlanarVector upper = inPlane(elbow.minus(axes.get(1).point()), x, h);
    PlanarVector fore = inPlane((spherical ? wrist : axes.get(3).point()).minus(elbow), x, h);
    shoulder = inPlane(axes.get(1).point().minus(origin), x, h);
    upperSquare = upper.square();
    foreSquare = fore.square();
    overUpper = upper.reciprocal();
    overFore = fore.reciprocal();
    forearmToNormal = inPlane(twist3.normal, x, h);
    hand = inPlane(wrist.minus(axes.get(3).point()), twist4.normal, h);
  }

  private static PlanarVector inPlane(Vector3 v, Vector3 x, Vector3 z) {
    return new PlanarVector(v.dot(x), v.dot(z.cross(x)));
  }

  private static double angle(Vector3 from, Vector3 to, Vector3 about) {
    return Math.atan2(from.cross(to).dot(about), from.dot(to));
  }

  /**
   * Offers every solution that is clear of singularities.
   *
   * @return whether those were all
   */
  boolean solve(Pose target, Solver.Candidates candidates) {
    var query = new SixAxisQuery(candidates);
    query.shoulder(target);
    return query.complete;
  }

  /** One target's scratch space. Each method loops over its two roots. */
  private final class SixAxisQuery {
    private final Solver.Candidates candidates;
    private final double[] q = new double[6];
    private boolean complete = true;

    /** Axis 6 and the last normal, in the frame of axis 2. */
    private double ax, ay, az, nx, ny, nz;

    /** The wrist's centre from axis 2. */
    private double px, py;

    /** For parallel axes, the sum of joints 2, 3 and 4. */
    private double pitch;

    SixAxisQuery(Solver.Candidates candidates) {
      this.candidates = candidates;
    }

    /** Whether a discriminant has two roots that are well apart. */
    private boolean hasDistinctRoots(double discriminant, double scale) {
      complete &= Math.abs(discriminant) > SINGULAR * scale;
      return discriminant > SINGULAR * scale;
    }

    /** Joint 1 brings the wrist's centre to its height along axis 2. */
    void shoulder(Pose target) {
      Vector3 w = base.apply(target.apply(centre));
      Vector3 a = base.rotation().apply(target.rotation().apply(lastAxis));
      Vector3 n = base.rotation().apply(target.rotation().apply(lastNormal));
      AxisTwist t = twist1;
      double side = (t.cos * w.z() - height) * t.cosecant;
      double square = w.x() * w.x() + w.y() * w.y();
      if (!hasDistinctRoots(square - side * side, lengthSquare)) {
        return;
      }
      double ahead = Math.sqrt(square - side * side);
      double over = 1 / square;
      for (int root = 0; root < 2; root++, ahead = -ahead) {
        double cos = (ahead * w.x() + side * w.y()) * over;
        double sin = (ahead * w.y() - side * w.x()) * over;
        q[0] = FastTrig.atan2(sin, cos);
        px = ahead - shoulder.x;
        py = t.cos * side + t.sin * w.z() - shoulder.y;
        double turnedA = cos * a.y() - sin * a.x();
        double turnedN = cos * n.y() - sin * n.x();
        ax = cos * a.x() + sin * a.y();
        ay = t.cos * turnedA + t.sin * a.z();
        az = t.cos * a.z() - t.sin * turnedA;
        nx = cos * n.x() + sin * n.y();
        ny = t.cos * turnedN + t.sin * n.z();
        nz = t.cos * n.z() - t.sin * turnedN;
        if (spherical) {
          elbow(px, py);
        } else {
          wrist(ax, ay, az, nx, ny, nz);
        }
      }
    }

    /** Joints 2 and 3 bring the end of the forearm to a place in their plane. */
    private void elbow(double x, double y) {
      double square = x * x + y * y;
      double along = (square + upperSquare - foreSquare) / 2;
      double discriminant = upperSquare * square - along * along;
      if (!hasDistinctRoots(discriminant, upperSquare * foreSquare)) {
        return;
      }
      double over = 1 / square;
      double across = Math.sqrt(discriminant) * over;
      along *= over;
      for (int root = 0; root < 2; root++, across = -across) {
        double ex = x * along - y * across;
        double ey = y * along + x * across;
        double cos = (x - ex) * overFore.x - (y - ey) * overFore.y;
        double sin = (y - ey) * overFore.x + (x - ex) * overFore.y;
        double forearm = FastTrig.atan2(sin, cos);
        q[1] =
            FastTrig.atan2(
                ey * overUpper.x + ex * overUpper.y, ex * overUpper.x - ey * overUpper.y);
        q[2] = sign3 * (forearm - q[1]);
        if (spherical) {
          PlanarVector f = forearmToNormal;
          wristAfter(cos * f.x - sin * f.y, sin * f.x + cos * f.y);
        } else {
          q[3] = sign4 * (pitch - forearm);
          candidates.offer(q);
        }
      }
    }

    /** Solves a spherical wrist, given the heading of the third twist's normal. */
    private void wristAfter(double cos, double sin) {
      AxisTwist t = twist3;
      double turnedA = cos * ay - sin * ax;
      double turnedN = cos * ny - sin * nx;
      wrist(
          cos * ax + sin * ay,
          t.cos * turnedA + t.sin * az,
          t.cos * az - t.sin * turnedA,
          cos * nx + sin * ny,
          t.cos * turnedN + t.sin * nz,
          t.cos * nz - t.sin * turnedN);
    }

    /** Three turns give axis 6 (x, y, z) and its normal (u, v, w), seen from axis 4. */
    private void wrist(double x, double y, double z, double u, double v, double w) {
      AxisTwist t = twist4;
      double side = (t.cos * z - twist5.cos) * t.cosecant;
      double square = x * x + y * y;
      if (!hasDistinctRoots(square - side * side, 1)) {
        return;
      }
      double ahead = Math.sqrt(square - side * side);
      double over = 1 / square;
      double down = -(t.cos * side + t.sin * z);
      double bend = FastTrig.atan2(ahead, down);
      double first = 0;
      for (int root = 0; root < 2; root++, ahead = -ahead, bend = -bend) {
        double cos = (ahead * x + side * y) * over;
        double sin = (ahead * y - side * x) * over;
        if (root == 1 && squareWrist) {
          first += Math.PI;
          q[5] += Math.PI;
        } else {
          first = FastTrig.atan2(sin, cos);
          // Joint 6 is read after undoing the others, so that it makes up for their rounding.
          double turned = cos * v - sin * u;
          double u5 = cos * u + sin * v;
          double v5 = t.cos * turned + t.sin * w;
          double w5 = t.cos * w - t.sin * turned;
          double v6 = twist5.cos * (down * v5 - ahead * u5) + twist5.sin * twist5.sin * w5;
          q[5] = FastTrig.atan2(v6, down * u5 + ahead * v5);
        }
        q[4] = bend - offset5;
        if (spherical) {
          q[3] = first - offset4;
          candidates.offer(q);
        } else {
          pitch = first - offset4;
          elbow(px - (cos * hand.x - sin * hand.y), py - (sin * hand.x + cos * hand.y));
        }
      }
    }
  }
}
