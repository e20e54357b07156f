package dev.armature.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.RefusedException;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.robot.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToolFitTest {
  private static final Vector3 POINT = new Vector3(0.3, -0.1, 0.05);

  @TempDir Path folder;

  /** The flange when a tool touches the point, but for an error. */
  private static Pose touch(Vector3 centre, Rotation turn, Vector3 error) {
    return new Pose(POINT.plus(error).minus(turn.apply(centre)), turn);
  }

  private static Vector3 gaussian(Random random, double size) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(size);
  }

  /** Tilted by 40 degrees to every side, and spun at random. */
  private static List<Pose> around(Vector3 centre, int count, Random random, double noise) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Rotation.about(Rotation.about(Vector3.Z, 2 * Math.PI * i / count).axisX(), 0.7)
                    .compose(Rotation.about(Vector3.Z, random.nextDouble())))
        .map(turn -> touch(centre, turn, gaussian(random, noise)))
        .toList();
  }

  @Test
  void exactTouchesGiveAnyToolExactly() throws RefusedException {
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Vector3 centre = gaussian(random, 0.1);
      ToolFit fit = ToolFit.of(around(centre, 4 + trial % 5, random, 0));
      assertEquals(0, fit.centre().distanceTo(centre), 1e-12);
      assertEquals(0, fit.point().distanceTo(POINT), 1e-12);
      assertEquals(0, fit.residual(), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 12})
  void theResidualAndTheUncertaintyAreTrueToTheNoise(int touches) throws RefusedException {
    var random = new Random(touches);
    double noise = 0.0005;
    double errors = 0;
    double claims = 0;
    double residuals = 0;
    int trials = 1000;
    for (int trial = 0; trial < trials; trial++) {
      Vector3 centre = gaussian(random, 0.1);
      ToolFit fit = ToolFit.of(around(centre, touches, random, noise));
      errors += Math.pow(fit.centre().distanceTo(centre), 2);
      claims += Math.pow(fit.uncertainty(), 2);
      residuals += Math.pow(fit.residual(), 2);
    }
    // Six unknowns absorb six of the 3 n squared errors.
    assertEquals(
        noise * Math.sqrt((3.0 * touches - 6) / touches),
        Math.sqrt(residuals / trials),
        0.03 * noise);
    // The error has three directions, of which the uncertainty is the worst.
    assertTrue(errors > claims && errors < 3 * claims, errors / claims + " times the claim");
    assertTrue(
        Math.sqrt(errors / trials) < 3.5 * noise / Math.sqrt(touches),
        "error " + Math.sqrt(errors / trials));
  }

  @Test
  void aSlippedTouchHasTheLargestError() throws RefusedException {
    var centre = new Vector3(0, 0.01, 0.1);
    List<Pose> touches = new ArrayList<>(around(centre, 8, new Random(3), 0.0001));
    touches.set(5, touch(centre, touches.get(5).rotation(), new Vector3(0.006, 0, 0)));
    List<Double> misses = ToolFit.of(touches).errors();
    assertEquals(5, misses.indexOf(Collections.max(misses)));
  }

  @Test
  void touchesThatCannotTellAreRefusedWithAdvice() {
    var random = new Random(4);
    var centre = new Vector3(0.02, 0, 0.1);
    assertTrue(refusal(around(centre, 3, random, 0)).contains("1 more direction"));
    for (int trial = 0; trial < 50; trial++) {
      Rotation start = Rotation.ofRotationVector(gaussian(random, 1));
      Vector3 axis = gaussian(random, 1).normalized();
      Function<Double, List<Pose>> stepping =
          step ->
              IntStream.range(0, 6)
                  .mapToObj(
                      i ->
                          start
                              .compose(Rotation.about(axis, step * i))
                              .compose(Rotation.ofRotationVector(gaussian(random, 0.01))))
                  .map(turn -> touch(centre, turn, gaussian(random, 0.0002)))
                  .toList();
      assertTrue(refusal(stepping.apply(0.0)).contains("almost the same way"));
      assertTrue(refusal(stepping.apply(0.5)).contains("about one axis"));
    }
  }

  private static String refusal(List<Pose> touches) {
    return assertThrows(RefusedException.class, () -> ToolFit.of(touches)).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(at: pose(y: 1 mm, z: 7 cm, roll: 1 rad), mass: 1 g)|(at: pose(x: 12.5 mm, z: 80 mm, roll:"
            + " 1 rad), mass: 1 g)",
        "(at: tip)|(at: pose(x: 12.5 mm, z: 80 mm, yaw: 30 deg))",
        "(mass: 1 g)|(at: pose(x: 12.5 mm, z: 80 mm), mass: 1 g)",
        "''|(at: pose(x: 12.5 mm, z: 80 mm))"
      })
  void onlyThePositionOfAToolIsRewritten(String before, String after) throws Exception {
    String text =
        "let tip = pose(z: 5 mm, yaw: 30 deg)\ntool Pen%s { // felt\n  sphere(radius: 2 mm)\n}\n";
    ProgramAnalysis program =
        ProgramAnalysis.of(Files.writeString(folder.resolve("pen.arm"), text.formatted(before)));
    ToolFit fit = ToolFit.of(around(new Vector3(0.0125, 0, 0.08), 4, new Random(5), 0));
    assertEquals(
        text.formatted(after), fit.writeTo(program, program.declared(Tool.class).get(0)).after());
    assertTrue(
        fit.declare(program, "Tip")
            .after()
            .endsWith("}\n\ntool Tip(at: pose(x: 12.5 mm, z: 80 mm))\n"));
    assertThrows(RefusedException.class, () -> fit.declare(program, "tip"));
    assertThrows(RefusedException.class, () -> fit.declare(program, "A(mass: 1 g) tool B"));
  }
}
