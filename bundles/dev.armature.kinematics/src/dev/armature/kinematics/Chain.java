package dev.armature.kinematics;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A serial arm from its base to its tip, whatever notation described it. Immutable. */
public final class Chain {
  private final List<Joint> joints;
  private final List<Segment> segments;
  private final Pose tip;

  /**
   * Makes a chain.
   *
   * @param segments the moving links, from the base
   * @param tip the tip's frame in the last link's
   */
  public Chain(List<Joint> joints, List<Segment> segments, Pose tip) {
    this.joints = List.copyOf(joints);
    this.segments = List.copyOf(segments);
    this.tip = tip;
    for (Segment segment : segments) {
      if (segment.joint() < 0 || segment.joint() >= joints.size()) {
        throw new IllegalArgumentException("there is no joint " + segment.joint());
      }
    }
  }

  public List<Joint> joints() {
    return joints;
  }

  public List<Segment> segments() {
    return segments;
  }

  /** The tip's frame in the last link's. */
  public Pose tip() {
    return tip;
  }

  /** The number of joints. */
  public int size() {
    return joints.size();
  }

  /** Every joint at zero, or at the end of its range nearest zero. */
  public JointVector home() {
    return JointVector.of(joints.stream().mapToDouble(j -> j.range().clamp(0)).toArray());
  }

  /** This chain with its tip moved to a tool's centre, which is given in the tip's frame. */
  public Chain withTool(Pose tool) {
    return new Chain(joints, segments, tip.compose(tool));
  }

  /** Forward kinematics: the tip's frame in the base's. */
  public Pose forward(JointVector q) {
    List<Pose> links = linkPoses(q);
    return links.get(segments.size()).compose(tip);
  }

  /** Each link's frame in the base's: first the base itself, then one for each segment. */
  public List<Pose> linkPoses(JointVector q) {
    if (q.size() != size()) {
      throw new IllegalArgumentException(q.size() + " values for " + size() + " joints");
    }
    List<Pose> poses = new ArrayList<>(segments.size() + 1);
    Pose X_BL = Pose.IDENTITY;
    poses.add(X_BL);
    for (Segment segment : segments) {
      X_BL = X_BL.compose(segment.poseAt(q.get(segment.joint())));
      poses.add(X_BL);
    }
    return poses;
  }

  /**
   * The geometric Jacobian, as a new 6 × n matrix. It takes joint speeds to the velocity of the
   * tip's origin (rows 0 to 2) and the tip's angular velocity (rows 3 to 5), both in the base
   * frame.
   */
  public DMatrixRMaj jacobian(JointVector q) {
    List<Pose> links = linkPoses(q);
    Vector3 p_BT = links.get(segments.size()).apply(tip.position());
    var jacobian = new DMatrixRMaj(6, size());
    for (int i = 0; i < segments.size(); i++) {
      Segment segment = segments.get(i);
      Pose X_BL = links.get(i + 1);
      Vector3 axis = X_BL.rotation().apply(segment.axis()).times(segment.ratio());
      boolean turns = segment.kind() == JointKind.REVOLUTE;
      add(jacobian, 0, segment.joint(), turns ? axis.cross(p_BT.minus(X_BL.position())) : axis);
      add(jacobian, 3, segment.joint(), turns ? axis : Vector3.ZERO);
    }
    return jacobian;
  }

  private static void add(DMatrixRMaj matrix, int row, int column, Vector3 v) {
    matrix.add(row, column, v.x());
    matrix.add(row + 1, column, v.y());
    matrix.add(row + 2, column, v.z());
  }
}
