package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a program says, if it runs then its trace passes no limit. */
class RandomProgramsTest {
  private static final List<String> SMOOTH = List.of("quintic", "scurve", "optimal");
  private static final List<String> ALL =
      List.of("cubic", "quintic", "trapezoid", "scurve", "optimal");

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("armature.seeds", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noLimitIsEverPassed(int seed, @TempDir Path folder) throws Exception {
    var random = new Random(seed * 7919L);
    boolean jerk = seed % 2 == 0;
    String head =
        arm(random, jerk) + "\ntask T(arm: A) {\nstart joints(0, 30 deg, 60 deg, 0, 60 deg, 0)\n";
    List<String> statements = new ArrayList<>();
    IntStream.range(0, 12).forEach(i -> statements.add(statement(random, jerk ? SMOOTH : ALL)));

    // What the checker refuses is taken out. It must never be for a fault of the planner's own.
    int firstLine = (int) head.lines().count() + 1;
    for (boolean refused = true; refused; ) {
      var error =
          Programs.check(head + String.join("\n", statements) + "\n}").diagnostics().stream()
              .filter(Diagnostic::isError)
              .findFirst();
      error.ifPresent(
          found -> {
            assertTrue(
                !found.code().id().startsWith("trajectory-"),
                () -> found + head + String.join("\n", statements));
            statements.remove(found.location().line() - firstLine);
          });
      refused = error.isPresent();
    }

    String program = head + String.join("\n", statements) + "\n}";
    assertTrue(statements.size() >= 5, program);
    TraceFile.of(program, folder, List.of(50, 125, 333).get(seed % 3))
        .assertWithinLimits(jerk, program);
  }

  private static String arm(Random random, boolean jerk) {
    return IntStream.rangeClosed(1, 6)
        .mapToObj(
            j ->
                format(
                    "joint j%d(speed: %f rad/s, accel: %f rad/s2, jerk: %f rad/s3)",
                    j,
                    random.nextDouble(0.5, 3),
                    random.nextDouble(1, 12),
                    jerk ? random.nextDouble(5, 100) : 1e9))
        .collect(
            Collectors.joining(
                "\n", "import \"arms/screw-arm.arm\"\narm A(from: ScrewArm) {\n", "\n}"));
  }

  private static String statement(Random random, List<String> profiles) {
    String motion =
        switch (random.nextInt(8)) {
          case 0 -> "move " + joints(random);
          case 1 -> "move " + joints(random) + " via " + joints(random);
          case 2 -> "move " + near(random) + " via " + near(random) + ", " + near(random);
          case 3, 4 -> "line " + near(random);
          case 5 -> "arc " + near(random) + " via " + near(random);
          case 6 ->
              format(
                  "glide(x: %f m/s, yaw: %f rad/s) for %f s",
                  random.nextGaussian() / 20,
                  random.nextGaussian() / 10,
                  random.nextDouble(0.2, 2));
          default -> format("wait %f s", random.nextDouble(0.1));
        };
    if (motion.startsWith("glide") || motion.startsWith("wait")) {
      return motion;
    }
    List<String> options = new ArrayList<>();
    if (random.nextBoolean()) {
      options.add("profile: " + profiles.get(random.nextInt(profiles.size())));
    }
    if (random.nextBoolean()) {
      options.add(format("blend: %f mm", random.nextDouble(1, 100)));
    }
    if (random.nextInt(3) == 0) {
      options.add(List.of("speed: 60 %", "speed: 150 mm/s", "time: 4.01 s").get(random.nextInt(3)));
    }
    return options.isEmpty() ? motion : motion + " with " + String.join(", ", options);
  }

  private static String joints(Random random) {
    return IntStream.of(0, 30, 60, 0, 60, 0)
        .mapToObj(middle -> format("%f deg", middle + random.nextDouble(-35, 35)))
        .collect(Collectors.joining(", ", "joints(", ")"));
  }

  private static String near(Random random) {
    return format(
        "offset(here(), x: %f m, y: %f m, z: %f m, roll: %f rad)",
        random.nextGaussian() / 15,
        random.nextGaussian() / 15,
        random.nextGaussian() / 15,
        random.nextGaussian() / 5);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
