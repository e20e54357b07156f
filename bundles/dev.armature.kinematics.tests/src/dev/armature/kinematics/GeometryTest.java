package dev.armature.kinematics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class GeometryTest {
  private static final double ROUNDING = 1e-13;
  private final Random random = new Random(1);

  private static DMatrixRMaj matrix(Pose pose) {
    return new DMatrixRMaj(pose.toMatrix());
  }

  @Test
  void composingAndInvertingAgreeWithMatrices() {
    for (int i = 0; i < 500; i++) {
      Pose a = KinematicsSamples.pose(random);
      Pose b = KinematicsSamples.pose(random);
      DMatrixRMaj product = CommonOps_DDRM.mult(matrix(a), matrix(b), null);
      assertArrayEquals(product.data, matrix(a.compose(b)).data, ROUNDING);
      DMatrixRMaj inverse = matrix(a);
      CommonOps_DDRM.invert(inverse);
      assertArrayEquals(inverse.data, matrix(a.inverse()).data, ROUNDING);
      assertEquals(a, Pose.ofArray(a.toArray()));
    }
  }

  @Test
  void rollComesFirstAndYawLast() {
    Rotation r = Rotation.ofRollPitchYaw(Math.PI / 2, 0, Math.PI / 2);
    assertEquals(0, r.axisX().distanceTo(Vector3.Y));
    assertEquals(0, r.axisY().distanceTo(Vector3.Z));
  }

  @Test
  void rollPitchYawSurvivesARoundTripEvenAtGimbalLock() {
    for (double fromLock : new double[] {1, 1e-4, 1e-8, 1e-12, 0}) {
      for (int i = 0; i < 200; i++) {
        double pitch = (Math.PI / 2 - fromLock) * (i % 2 == 0 ? 1 : -1);
        var r = Rotation.ofRollPitchYaw(random.nextDouble(-3, 3), pitch, random.nextDouble(-3, 3));
        Vector3 angles = r.rollPitchYaw();
        assertEquals(
            0, r.angleTo(Rotation.ofRollPitchYaw(angles.x(), angles.y(), angles.z())), 1e-11);
      }
    }
  }

  @Test
  void aRotationVectorSurvivesARoundTripUpToAHalfTurn() {
    for (double angle : new double[] {1e-12, 1e-6, 1, 2.5, Math.PI - 1e-9}) {
      Vector3 vector = KinematicsSamples.vector(random).normalized().times(angle);
      assertEquals(0, Rotation.ofRotationVector(vector).rotationVector().distanceTo(vector), 1e-14);
    }
  }

  @Test
  void interpolationSharesTheAngle() {
    Rotation a = KinematicsSamples.pose(random).rotation();
    Rotation b = KinematicsSamples.pose(random).rotation();
    Rotation between = a.interpolate(b, 0.25);
    assertEquals(0.25 * a.angleTo(b), a.angleTo(between), ROUNDING);
    assertEquals(0.75 * a.angleTo(b), between.angleTo(b), ROUNDING);
  }

  @Test
  void aTurnBetweenDirectionsAlsoJoinsOppositeOnes() {
    Vector3 from = KinematicsSamples.vector(random).normalized();
    for (Vector3 to :
        new Vector3[] {from, from.negated(), KinematicsSamples.vector(random).normalized()}) {
      assertEquals(0, Rotation.between(from, to).apply(from).distanceTo(to), ROUNDING);
    }
  }
}
