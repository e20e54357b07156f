package dev.armature.kinematics.ik;

import dev.armature.base.Extension;
import java.util.Comparator;
import java.util.List;

/** The contributions to the extension point {@code dev.armature.kinematics.solvers}. */
public final class Solvers {
  private static final String POINT = "dev.armature.kinematics.solvers";

  /**
   * An installed solver.
   *
   * @param provider the bundle that contributes it
   * @param priority by default, the highest that handles an arm is used
   */
  public record Description(String id, String name, String provider, int priority) {}

  private Solvers() {}

  /** Every solver, highest priority first. None of their code is loaded. */
  public static List<Description> installed() {
    return extensions().stream()
        .map(e -> new Description(e.id(), e.attribute("name"), e.provider(), priority(e)))
        .toList();
  }

  /** The contributions, highest priority first. */
  static List<Extension<Solver>> extensions() {
    return Extension.all(POINT, Solver.class).stream()
        .sorted(Comparator.comparingInt(Solvers::priority).reversed())
        .toList();
  }

  /** A priority that is missing or is no integer counts as 0, which is below the built-in ones. */
  private static int priority(Extension<Solver> extension) {
    String text = extension.attribute("priority").strip();
    return text.matches("[-+]?[0-9]{1,9}") ? Integer.parseInt(text) : 0;
  }
}
