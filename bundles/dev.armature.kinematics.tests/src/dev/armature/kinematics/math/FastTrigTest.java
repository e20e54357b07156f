package dev.armature.kinematics.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FastTrigTest {
  private final Random random = new Random(1);

  @Test
  void sineAndCosineMatchTheLibrary() {
    for (double size : new double[] {1e-9, 0.1, 2 * Math.PI, 100, 1e4, 1e9}) {
      for (int i = 0; i < 20_000; i++) {
        double angle = random.nextDouble(-size, size);
        double tolerance = Math.ulp(angle) + 2.3e-16;
        assertEquals(StrictMath.sin(angle), FastTrig.sin(angle), tolerance);
        assertEquals(StrictMath.cos(angle), FastTrig.cos(angle), tolerance);
      }
    }
  }

  @Test
  void arcTangentMatchesTheLibrary() {
    for (int i = 0; i < 200_000; i++) {
      double x = random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9));
      double y = i % 2 == 0 ? x * random.nextGaussian() : random.nextGaussian();
      assertEquals(StrictMath.atan2(y, x), FastTrig.atan2(y, x), 1e-15);
    }
  }

  @Test
  void theAxesAreExact() {
    assertEquals(0, FastTrig.cos(Math.PI / 2), 0);
    assertEquals(0, FastTrig.sin(-Math.PI), 0);
    assertEquals(0, FastTrig.atan2(0, 2));
    assertEquals(0, FastTrig.atan2(0, 0));
    assertEquals(Math.PI, FastTrig.atan2(0, -2));
    assertEquals(-Math.PI / 2, FastTrig.atan2(-2, 0));
  }

  @Test
  void whatIsNoNumberStaysSo() {
    assertTrue(Double.isNaN(FastTrig.sin(Double.NaN)));
    assertTrue(Double.isNaN(FastTrig.cos(Double.POSITIVE_INFINITY)));
    assertTrue(Double.isNaN(FastTrig.atan2(Double.NaN, 1)));
    assertTrue(Double.isNaN(FastTrig.atan2(1, Double.longBitsToDouble(-1))));
  }
}
