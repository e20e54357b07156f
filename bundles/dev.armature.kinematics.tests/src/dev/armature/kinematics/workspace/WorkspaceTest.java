package dev.armature.kinematics.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.KinematicsSamples;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkspaceTest {
  private final Chain endless = KinematicsSamples.planar(Range.UNBOUNDED, Range.UNBOUNDED);

  @Test
  void twoEndlessLinksSweepARing() {
    var ring = WorkspaceSummary.sample(endless, WorkspaceSummary.DEFAULT_SAMPLES, 1, sample -> {});
    assertEquals(0.1, ring.reach().min(), 1e-4);
    assertEquals(0.7, ring.reach().max(), 1e-4);
    assertEquals(0, ring.upper().distanceTo(new Vector3(0.7, 0.7, 0)), 2e-3);
    assertEquals(0, ring.lower().distanceTo(new Vector3(-0.7, -0.7, 0)), 2e-3);
    assertEquals(0.12 * 2 / Math.PI, ring.manipulability().mean(), 1e-3);
  }

  @Test
  void eachSampleIsInRangeAndHasTheTextbookManipulability() {
    var elbow = new Range(0.5, Double.POSITIVE_INFINITY);
    List<WorkspaceSummary.WorkspaceSample> samples = new ArrayList<>();
    WorkspaceSummary.sample(
        KinematicsSamples.planar(new Range(-1, 0), elbow), 500, 1, samples::add);
    assertEquals(500, samples.size());
    for (WorkspaceSummary.WorkspaceSample sample : samples) {
      double bend = sample.joints().get(1);
      assertTrue(new Range(-1, 0).contains(sample.joints().get(0)) && elbow.contains(bend));
      assertEquals(0.4 * 0.3 * Math.abs(Math.sin(bend)), sample.manipulability(), 1e-12);
    }
  }

  @Test
  void theSeedDecidesTheSamples() {
    var first = WorkspaceSummary.sample(endless, 100, 7, sample -> {});
    assertEquals(first, WorkspaceSummary.sample(endless, 100, 7, sample -> {}));
    assertNotEquals(first, WorkspaceSummary.sample(endless, 100, 8, sample -> {}));
  }
}
