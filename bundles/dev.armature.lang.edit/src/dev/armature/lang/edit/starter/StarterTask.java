package dev.armature.lang.edit.starter;

import dev.armature.base.Diagnostic;
import dev.armature.interpreter.check.ProgramChecker;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Range;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.JointType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * A task that moves an arm a little, so that it can be run at once.
 *
 * @param text to follow the arm's declaration
 * @param diagnostics what the checker says of it
 */
record StarterTask(String text, List<Diagnostic> diagnostics) {
  private static final double AMPLITUDE_RADIANS = Math.toRadians(30);
  private static final double AMPLITUDE_METRES = 0.05;

  /** Where the task starts, as fractions of the way from zero to the middle of each range. */
  private static final double[] STARTS = {0, 1, 0.5};

  /** Low limits, for where a source gives none. */
  static MotionLimits limitsFor(JointType type) {
    return type == JointType.PRISMATIC
        ? MotionLimits.of(0.2, 0.5)
        : MotionLimits.of(Math.toRadians(90), Math.toRadians(180));
  }

  /**
   * The first of a few tasks in which the checker finds no error, or else the first of them.
   *
   * @param declaration the arm's text, as it would be in that file
   */
  static StarterTask of(Arm arm, String declaration, Path file, BooleanSupplier cancelled) {
    Chain chain = CompiledArm.of(arm).chain();
    List<StarterTask> tried = new ArrayList<>();
    for (int moving : new int[] {chain.size(), 1}) {
      for (double start : STARTS) {
        String task = task(arm.getName(), chain, start, moving);
        ProgramAnalysis analysis = ProgramAnalysis.of(file, any -> Optional.of(declaration + task));
        var starter =
            new StarterTask(task, ProgramChecker.check(analysis, cancelled).diagnostics());
        if (!Diagnostic.anyError(starter.diagnostics()) || cancelled.getAsBoolean()) {
          return starter;
        }
        tried.add(starter);
      }
    }
    return tried.get(0);
  }

  private static String task(String arm, Chain chain, double start, int moving) {
    JointVector rest = JointVector.zero(chain.size());
    for (int i = 0; i < chain.size(); i++) {
      Joint joint = chain.joints().get(i);
      Range range = joint.range();
      rest =
          rest.with(
              i,
              roundInRange(
                  joint, range.isBounded() ? start * (range.lower() + range.upper()) / 2 : 0));
    }
    return """

    // A first motion, to try the arm: press Run.
    task Try%s(arm: %s) {
      let rest = %s
      start rest
      move %s
      move %s
      move rest
    }
    """
        .formatted(
            arm.substring(0, 1).toUpperCase(Locale.ROOT) + arm.substring(1),
            arm,
            text(chain, rest),
            text(chain, displaced(chain, rest, 1, moving)),
            text(chain, displaced(chain, rest, -1, moving)));
  }

  /** Moves the first joints, neighbours in opposite directions unless that leads into the floor. */
  private static JointVector displaced(Chain chain, JointVector rest, int direction, int moving) {
    double floor = lowest(chain, rest) - 1e-6;
    JointVector q = rest;
    for (int i = 0; i < moving; i++) {
      Joint joint = chain.joints().get(i);
      double amplitude =
          (i % 2 == 0 ? direction : -direction)
              * (joint.kind() == JointKind.REVOLUTE ? AMPLITUDE_RADIANS : AMPLITUDE_METRES);
      for (double step : new double[] {amplitude, -amplitude}) {
        JointVector next = q.with(i, roundInRange(joint, rest.get(i) + step));
        if (lowest(chain, next) >= floor) {
          q = next;
          break;
        }
      }
    }
    return q;
  }

  private static double lowest(Chain chain, JointVector q) {
    return chain.linkPoses(q).stream()
        .mapToDouble(pose -> pose.position().z())
        .reduce(chain.forward(q).position().z(), Math::min);
  }

  /** The nearest value in range that is whole in degrees or millimetres, if the range has one. */
  private static double roundInRange(Joint joint, double value) {
    double scale = joint.kind().toShown(1);
    double lower = Math.ceil(joint.range().lower() * scale);
    double upper = Math.floor(joint.range().upper() * scale);
    return lower <= upper
        ? Math.max(lower, Math.min(upper, Math.rint(value * scale))) / scale
        : (joint.range().lower() + joint.range().upper()) / 2;
  }

  private static String text(Chain chain, JointVector q) {
    return new Value.JointsValue(JointValues.of(q, chain).values(), List.of()).show();
  }
}
