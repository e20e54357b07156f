package dev.armature.motion;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import org.ejml.data.DMatrixRMaj;

/** Measures the tool's motion along a path against a cap on its speed or its turning. */
final class ToolRate {
  private static final int SAMPLES = 48;

  private ToolRate() {}

  /** The tool's rate at s, as a part of the cap, if s advanced by 1 each second. */
  static double at(Chain chain, Spline path, double s, Speed cap) {
    Node node = path.node(s);
    DMatrixRMaj jacobian = chain.jacobian(JointVector.of(node.position()));
    int top = cap.kind() == Speed.Kind.TOOL ? 0 : 3;
    double squares = 0;
    for (int row = top; row < top + 3; row++) {
      double sum = 0;
      for (int j = 0; j < path.size(); j++) {
        sum += jacobian.unsafe_get(row, j) * node.first()[j];
      }
      squares += sum * sum;
    }
    return Math.sqrt(squares) / cap.value();
  }

  /** The highest of {@link #at} along the path, or 0 unless the cap is on the tool's speed. */
  static double peak(Chain chain, Spline path, Speed cap) {
    double peak = 0;
    int samples = SAMPLES * path.segments();
    for (int i = 0; i <= samples && cap.kind() == Speed.Kind.TOOL; i++) {
      peak = Math.max(peak, at(chain, path, path.length() * i / samples, cap));
    }
    return peak;
  }
}
