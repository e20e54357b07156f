package dev.armature.kinematics;

import dev.armature.kinematics.math.FastTrig;

/**
 * A rotation in space, as a matrix: {@code xy} is row x, column y. The columns are the turned
 * frame's axes. The constructor trusts its caller to give an orthonormal matrix.
 */
public record Rotation(
    double xx,
    double xy,
    double xz,
    double yx,
    double yy,
    double yz,
    double zx,
    double zy,
    double zz) {
  public static final Rotation IDENTITY = new Rotation(1, 0, 0, 0, 1, 0, 0, 0, 1);

  /** Below this cosine of the pitch, roll and yaw turn about the same line. */
  private static final double GIMBAL_LOCK = 1e-12;

  /** Turns about the fixed X, Y and Z axes, in that order: Rz(yaw)·Ry(pitch)·Rx(roll). */
  public static Rotation ofRollPitchYaw(double roll, double pitch, double yaw) {
    return about(Vector3.Z, yaw).compose(about(Vector3.Y, pitch)).compose(about(Vector3.X, roll));
  }

  /** A right-handed turn about a unit axis (Rodrigues' formula). */
  public static Rotation about(Vector3 axis, double angle) {
    double s = snap(FastTrig.sin(angle), angle);
    double c = snap(FastTrig.cos(angle), angle);
    double x = axis.x();
    double y = axis.y();
    double z = axis.z();
    double t = 1 - c;
    return new Rotation(
        x * x + c * (1 - x * x),
        t * x * y - s * z,
        t * x * z + s * y,
        t * x * y + s * z,
        y * y + c * (1 - y * y),
        t * y * z - s * x,
        t * x * z - s * y,
        t * y * z + s * x,
        z * z + c * (1 - z * z));
  }

  /** Makes right angles exact: the cosine of the double nearest π/2 is 6e-17, not 0. */
  private static double snap(double sineOrCosine, double angle) {
    return Math.abs(sineOrCosine) < Math.min(Math.ulp(angle), 1e-15) ? 0 : sineOrCosine;
  }

  /** A turn about the vector's direction, by its length. */
  public static Rotation ofRotationVector(Vector3 vector) {
    double angle = vector.norm();
    return angle == 0 ? IDENTITY : about(vector.normalized(), angle);
  }

  /** The frame with these orthonormal axes. */
  public static Rotation ofAxes(Vector3 x, Vector3 y, Vector3 z) {
    return new Rotation(x.x(), y.x(), z.x(), x.y(), y.y(), z.y(), x.z(), y.z(), z.z());
  }

  /** The smallest turn that takes one direction to another. */
  public static Rotation between(Vector3 from, Vector3 to) {
    Vector3 normal = from.normalized().cross(to.normalized());
    Vector3 axis = normal.norm() > 1e-12 ? normal.normalized() : from.perpendicular();
    return about(axis, from.angleTo(to));
  }

  /** The matrix product: {@code R_AB.compose(R_BC)} is {@code R_AC}. */
  public Rotation compose(Rotation o) {
    return new Rotation(
        xx * o.xx + xy * o.yx + xz * o.zx,
        xx * o.xy + xy * o.yy + xz * o.zy,
        xx * o.xz + xy * o.yz + xz * o.zz,
        yx * o.xx + yy * o.yx + yz * o.zx,
        yx * o.xy + yy * o.yy + yz * o.zy,
        yx * o.xz + yy * o.yz + yz * o.zz,
        zx * o.xx + zy * o.yx + zz * o.zx,
        zx * o.xy + zy * o.yy + zz * o.zy,
        zx * o.xz + zy * o.yz + zz * o.zz);
  }

  public Rotation inverse() {
    return new Rotation(xx, yx, zx, xy, yy, zy, xz, yz, zz);
  }

  public Vector3 apply(Vector3 v) {
    return new Vector3(
        xx * v.x() + xy * v.y() + xz * v.z(),
        yx * v.x() + yy * v.y() + yz * v.z(),
        zx * v.x() + zy * v.y() + zz * v.z());
  }

  public Vector3 axisX() {
    return new Vector3(xx, yx, zx);
  }

  public Vector3 axisY() {
    return new Vector3(xy, yy, zy);
  }

  public Vector3 axisZ() {
    return new Vector3(xz, yz, zz);
  }

  /**
   * Roll, pitch and yaw as x, y and z, with pitch within ±π/2. At ±π/2, where only their sum or
   * difference matters, yaw is zero.
   */
  public Vector3 rollPitchYaw() {
    double cosPitch = Math.sqrt(xx * xx + yx * yx);
    double yaw = cosPitch < GIMBAL_LOCK ? 0 : Math.atan2(yx + 0.0, xx);
    // Roll is read after undoing yaw, so that it makes up for any error in yaw near the lock.
    double s = snap(Math.sin(yaw), yaw);
    double c = snap(Math.cos(yaw), yaw);
    double roll = Math.atan2(s * xz - c * yz + 0.0, c * yy - s * xy);
    return new Vector3(roll, Math.atan2(0 - zx, cosPitch), yaw);
  }

  /** The axis times the angle, which is from 0 to π. */
  public Vector3 rotationVector() {
    Vector3 sineAxis = new Vector3(zy - yz, xz - zx, yx - xy).times(0.5);
    double sine = sineAxis.norm();
    double cosine = (xx + yy + zz - 1) / 2;
    double angle = Math.atan2(sine, cosine);
    if (cosine > -0.5) {
      return sine == 0 ? Vector3.ZERO : sineAxis.times(angle / sine);
    }
    // Near a half turn the skew part vanishes; each column of the symmetric part is along the axis.
    Vector3 column;
    if (xx >= yy && xx >= zz) {
      column = new Vector3(2 * (xx - cosine), xy + yx, xz + zx);
    } else if (yy >= zz) {
      column = new Vector3(xy + yx, 2 * (yy - cosine), yz + zy);
    } else {
      column = new Vector3(xz + zx, yz + zy, 2 * (zz - cosine));
    }
    return column.normalized().times(column.dot(sineAxis) < 0 ? -angle : angle);
  }

  /** The size of the smallest turn from this to the other. */
  public double angleTo(Rotation other) {
    return inverse().compose(other).rotationVector().norm();
  }

  /** That fraction of the way to the other, turning about one fixed axis. */
  public Rotation interpolate(Rotation other, double fraction) {
    return compose(ofRotationVector(inverse().compose(other).rotationVector().times(fraction)));
  }

  public boolean isFinite() {
    return Double.isFinite(xx + xy + xz + yx + yy + yz + zx + zy + zz);
  }
}
