package dev.armature.kinematics;

public final class Chain {
  public Chain(java.util.List<Joint> p0, java.util.List<Segment> p1, Pose p2) {}
  public java.util.List<Axis> axes(JointVector p0) { throw null; }
  public Chain carrying(Chain p0) { throw null; }
  public JointVector clamp(JointVector p0) { throw null; }
  public Pose forward(JointVector p0) { throw null; }
  public void forward(double[] p0, double[] p1) { throw null; }
  public JointVector home() { throw null; }
  public boolean isDirect() { throw null; }
  public boolean isPeriodic(int p0) { throw null; }
  public org.ejml.data.DMatrixRMaj jacobian(JointVector p0) { throw null; }
  public void jacobian(double[] p0, double[] p1, org.ejml.data.DMatrixRMaj p2) { throw null; }
  public java.util.List<Joint> joints() { throw null; }
  public double length() { throw null; }
  public java.util.List<Pose> linkPoses(JointVector p0) { throw null; }
  public Chain locking(int p0, double p1) { throw null; }
  public Chain placed(Pose p0) { throw null; }
  public Chain renumbered() { throw null; }
  public Chain reversed() { throw null; }
  public java.util.List<Segment> segments() { throw null; }
  public int size() { throw null; }
  public Pose tip() { throw null; }
  public Chain withTool(Pose p0) { throw null; }
}
