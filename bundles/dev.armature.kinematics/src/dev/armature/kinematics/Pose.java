package dev.armature.kinematics;

/** Where one frame stands in another, and so a rigid motion. */
public record Pose(Vector3 position, Rotation rotation) {
  public static final Pose IDENTITY = new Pose(Vector3.ZERO, Rotation.IDENTITY);

  /** The length of {@link #toArray}. */
  public static final int ARRAY_LENGTH = 12;

  /** See {@link Rotation#ofRollPitchYaw} for the order of the turns. */
  public static Pose of(double x, double y, double z, double roll, double pitch, double yaw) {
    return new Pose(new Vector3(x, y, z), Rotation.ofRollPitchYaw(roll, pitch, yaw));
  }

  public static Pose of(Vector3 position) {
    return new Pose(position, Rotation.IDENTITY);
  }

  public static Pose of(Rotation rotation) {
    return new Pose(Vector3.ZERO, rotation);
  }

  /** The inverse of {@link #toArray}. */
  public static Pose ofArray(double[] a) {
    return new Pose(
        new Vector3(a[9], a[10], a[11]),
        new Rotation(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]));
  }

  /** {@code X_AB.compose(X_BC)} is {@code X_AC}: the other pose is given in this one's frame. */
  public Pose compose(Pose other) {
    return new Pose(apply(other.position), rotation.compose(other.rotation));
  }

  /** {@code X_AB.inverse()} is {@code X_BA}. */
  public Pose inverse() {
    Rotation back = rotation.inverse();
    return new Pose(back.apply(position).negated(), back);
  }

  /** Where a point given in this frame lies in the frame outside. */
  public Vector3 apply(Vector3 point) {
    return rotation.apply(point).plus(position);
  }

  /** The homogeneous 4 × 4 matrix, row by row. */
  public double[][] toMatrix() {
    Rotation r = rotation;
    return new double[][] {
      {r.xx(), r.xy(), r.xz(), position.x()},
      {r.yx(), r.yy(), r.yz(), position.y()},
      {r.zx(), r.zy(), r.zz(), position.z()},
      {0, 0, 0, 1}
    };
  }

  /** The form that inner loops use: the rotation row by row, then x, y and z. */
  public double[] toArray() {
    Rotation r = rotation;
    Vector3 p = position;
    return new double[] {
      r.xx(), r.xy(), r.xz(), r.yx(), r.yy(), r.yz(), r.zx(), r.zy(), r.zz(), p.x(), p.y(), p.z()
    };
  }

  public boolean isFinite() {
    return position.isFinite() && rotation.isFinite();
  }
}
