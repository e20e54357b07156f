package dev.armature.kinematics.ik;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.PluginException;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.KinematicsSamples;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Vector3;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the facade does for any solver. */
class InverseKinematicsTest {
  private final Chain arm = KinematicsSamples.planar(new Range(-7, 7), new Range(-2, 2));

  /** Reached with the elbow at ±90 degrees. */
  private final IkQuery query =
      IkQuery.of(Target.position(new Vector3(0.4, 0.3, 0)), JointVector.of(6, 1));

  private static Failure failure(Chain chain, String solver, IkQuery query) {
    IkResult result = InverseKinematics.of(chain, solver).solve(query);
    assertEquals(List.of(), result.solutions());
    return result.failure();
  }

  @Test
  void onlyRightAnswersAreKeptOnceEachAndNearestFirst() {
    var solutions = InverseKinematics.of(arm, "careless").solve(query.all()).solutions();
    assertEquals(2, solutions.size());
    assertArrayEquals(
        new double[] {2 * Math.PI, Math.PI / 2}, solutions.get(0).joints().toArray(), 1e-12);
    // The nearer turn of joint 1 would be 7.57, which is out of range.
    assertArrayEquals(
        new double[] {2 * Math.atan(0.75), -Math.PI / 2},
        solutions.get(1).joints().toArray(),
        1e-12);
  }

  @Test
  void aConfigurationOverridesNearness() {
    var ik = InverseKinematics.of(arm, "careless");
    var other = ik.configuration(JointVector.of(0, -1));
    assertEquals(-Math.PI / 2, ik.solve(query.in(other)).solutions().get(0).joints().get(1), 1e-12);
    Chain oneWay = KinematicsSamples.planar(Range.UNBOUNDED, new Range(0, 2));
    assertEquals("out-of-range", failure(oneWay, "careless", query.in(other)).code());
    var back = new Configuration(Configuration.Shoulder.BACK, other.elbow(), other.wrist());
    assertEquals("unreachable-configuration", failure(arm, "careless", query.in(back)).code());
  }

  @Test
  void failuresAreExplainedEvenIfTheSolverSaysNothing() {
    var far = IkQuery.of(Target.position(new Vector3(0, 0.738, 0)), arm.home());
    assertEquals(new Failure("out-of-reach", "38 mm out of reach"), failure(arm, "idle", far));
    Chain stiff = KinematicsSamples.planar(Range.UNBOUNDED, new Range(-1, Math.toRadians(89.9999)));
    assertEquals(
        new Failure("out-of-range", "needs j2 at 90 deg; its range ends at 89.9999 deg"),
        failure(stiff, "idle", query));
    assertEquals("solution-missed", failure(arm, "idle", query).code());
  }

  @Test
  void byDefaultTheNextSolverMakesUpForAMiss() {
    assertEquals(1, InverseKinematics.of(arm).solve(query).solutions().size());
  }

  @Test
  void badQueriesAreRefusedWithAReason() {
    assertEquals(
        new Failure("unknown-solver", "there is no solver 'carless'; use careless"),
        failure(arm, "carless", query));
    assertEquals(
        new Failure("out-of-range", "locks j2 at 180 deg; its range ends at 114.6 deg"),
        failure(arm, "careless", query.locking(1, Math.PI)));
    assertEquals("unsupported-arm", failure(arm, "careless", query.locking(1, 0)).code());
    var nowhere = IkQuery.of(Target.position(new Vector3(Double.NaN, 0, 0)), arm.home());
    assertEquals("not-finite", failure(arm, "careless", nowhere).code());
  }

  @Test
  void aBrokenPluginIsNamed() {
    for (String id : List.of("throwing", "absent")) {
      var ik = InverseKinematics.of(arm, id);
      String message = assertThrows(PluginException.class, () -> ik.solve(query)).getMessage();
      assertTrue(message.startsWith("The plug-in '" + id + "'"), message);
    }
  }

  @Test
  void solversAreListedByPriority() {
    List<String> ids = Solvers.installed().stream().map(Solvers.Description::id).toList();
    assertEquals(
        List.of("idle", "careless", "throwing", "absent"), ids.subList(ids.size() - 4, ids.size()));
  }
}
