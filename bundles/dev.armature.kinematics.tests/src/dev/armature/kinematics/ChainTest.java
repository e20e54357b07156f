package dev.armature.kinematics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class ChainTest {
  private static void forRandomChains(BiConsumer<Chain, JointVector> check) {
    var random = new Random(1);
    for (int i = 0; i < 300; i++) {
      Chain chain = KinematicsSamples.chain(random);
      check.accept(chain, KinematicsSamples.joints(chain, random));
    }
  }

  private static void assertSame(Pose expected, Pose actual) {
    assertArrayEquals(expected.toArray(), actual.toArray(), 1e-12);
  }

  @Test
  void forwardKinematicsIsTheProductOfTheSegments() {
    forRandomChains(
        (chain, q) -> {
          List<Pose> links = chain.linkPoses(q);
          Pose product = Pose.IDENTITY;
          for (int i = 0; i < chain.segments().size(); i++) {
            Segment segment = chain.segments().get(i);
            product = product.compose(segment.poseAt(q.get(segment.joint())));
            assertSame(product, links.get(i + 1));
          }
          assertSame(product.compose(chain.tip()), chain.forward(q));
        });
  }

  @Test
  void theJacobianMatchesFiniteDifferences() {
    double h = 1e-6;
    forRandomChains(
        (chain, q) -> {
          DMatrixRMaj jacobian = chain.jacobian(q);
          for (int i = 0; i < chain.size(); i++) {
            Pose before = chain.forward(q.with(i, q.get(i) - h));
            Pose after = chain.forward(q.with(i, q.get(i) + h));
            Vector3 v = after.position().minus(before.position());
            Vector3 w = after.rotation().compose(before.rotation().inverse()).rotationVector();
            double[] change = {v.x(), v.y(), v.z(), w.x(), w.y(), w.z()};
            for (int row = 0; row < 6; row++) {
              assertEquals(change[row] / (2 * h), jacobian.get(row, i), 1e-7);
            }
          }
        });
  }

  @Test
  void aReversedChainGivesTheInversePose() {
    forRandomChains(
        (chain, q) -> {
          int last = q.size() - 1;
          double[] back =
              IntStream.rangeClosed(0, last).mapToDouble(i -> q.get(last - i)).toArray();
          assertSame(chain.forward(q).inverse(), chain.reversed().forward(JointVector.of(back)));
          assertEquals(chain.joints().get(0), chain.reversed().joints().get(last));
        });
  }

  @Test
  void lockingAJointAlsoHoldsItsMimics() {
    forRandomChains(
        (chain, q) -> {
          for (int joint = 0; joint < chain.size(); joint++) {
            int locked = joint;
            double[] rest =
                IntStream.range(0, q.size()).filter(i -> i != locked).mapToDouble(q::get).toArray();
            assertSame(
                chain.forward(q), chain.locking(joint, q.get(joint)).forward(JointVector.of(rest)));
          }
        });
  }

  @Test
  void rightAnglesGiveExactPoses() {
    Chain chain = KinematicsSamples.planar(Range.UNBOUNDED, Range.UNBOUNDED);
    assertEquals(
        new Pose(new Vector3(-0.3, 0.4, 0), new Rotation(-1, 0, 0, 0, -1, 0, 0, 0, 1)),
        chain.forward(JointVector.of(Math.PI / 2, Math.PI / 2)));
  }

  @Test
  void aWrongNumberOfValuesIsRefused() {
    Chain chain = KinematicsSamples.planar(Range.UNBOUNDED, Range.UNBOUNDED);
    assertThrows(IllegalArgumentException.class, () -> chain.forward(JointVector.zero(3)));
  }
}
