package dev.armature.interpreter.run;

import dev.armature.base.DisplayFormat;
import dev.armature.interpreter.NudgeSession;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Vector3;
import java.util.Optional;

/** The keys with which an operator nudges an arm, the same in a terminal and in the workbench. */
public final class NudgeKeys {
  public static final String HELP =
      "W/S: x   A/D: y   R/F: z   Q/E: yaw   1-9 then +/-: a joint   ,/.: step size   Enter:"
          + " continue";

  /** In millimetres and degrees. */
  private static final double[] STEPS = {0.1, 0.5, 1, 5};

  private final NudgeSession nudge;
  private int step = 2;
  private int joint;

  public NudgeKeys(NudgeSession nudge) {
    this.nudge = nudge;
  }

  /** Passes a key on. One that changes only what other keys do gets its answer at once. */
  public Optional<String> press(char key) {
    char lower = Character.toLowerCase(key);
    int index = "wsadrfqe".indexOf(lower);
    if (index >= 0) {
      double sign = index % 2 == 0 ? 1 : -1;
      Vector3 none = Vector3.ZERO;
      Vector3 axis =
          new Vector3[] {Vector3.X, Vector3.Y, Vector3.Z, Vector3.Z}[index / 2].times(sign);
      nudge.shift(
          index < 6 ? axis.times(size(JointKind.PRISMATIC)) : none,
          index < 6 ? none : axis.times(size(JointKind.REVOLUTE)),
          false);
    } else if (key == '+' || key == '=' || key == '-') {
      nudge.turn(joint, (key == '-' ? -1 : 1) * size(nudge.chain().joints().get(joint).kind()));
    } else if (key >= '1' && key <= '9' && key - '1' < nudge.chain().size()) {
      joint = key - '1';
      return Optional.of("+ and - move " + nudge.chain().joints().get(joint).name() + ".");
    } else if (key == ',' || key == '.') {
      step = Math.max(0, Math.min(STEPS.length - 1, step + (key == '.' ? 1 : -1)));
      return Optional.of("A step is " + DisplayFormat.fixed(STEPS[step], 1) + " mm or deg.");
    } else if (key == '\n' || key == '\r') {
      nudge.proceed();
    }
    return Optional.empty();
  }

  private double size(JointKind kind) {
    return kind.fromShown(STEPS[step]);
  }
}
