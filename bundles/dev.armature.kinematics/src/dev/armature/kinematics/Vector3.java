package dev.armature.kinematics;

/** A point or a direction in space. */
public record Vector3(double x, double y, double z) {
  public static final Vector3 ZERO = new Vector3(0, 0, 0);
  public static final Vector3 X = new Vector3(1, 0, 0);
  public static final Vector3 Y = new Vector3(0, 1, 0);
  public static final Vector3 Z = new Vector3(0, 0, 1);

  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  public Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  public Vector3 negated() {
    return new Vector3(0 - x, 0 - y, 0 - z); // 0 - 0 is +0, where -0 would show in files
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  public double distanceTo(Vector3 other) {
    return minus(other).norm();
  }

  /** The angle between two directions, from 0 to π; accurate at both ends. */
  public double angleTo(Vector3 other) {
    return Math.atan2(cross(other).norm(), dot(other));
  }

  /**
   * The same direction with length 1.
   *
   * @throws IllegalArgumentException if this has no direction
   */
  public Vector3 normalized() {
    double norm = norm();
    if (!(norm > 0 && Double.isFinite(norm))) {
      throw new IllegalArgumentException(this + " has no direction");
    }
    return new Vector3(x / norm, y / norm, z / norm);
  }

  /** Some unit vector at right angles to this one. */
  public Vector3 perpendicular() {
    return cross(Math.abs(x) < Math.abs(y) ? X : Y).normalized();
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }
}
