package dev.armature.interpreter.run;

import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Grip;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.On;
import dev.armature.lang.ast.Release;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.Task;
import dev.armature.model.robot.Arm;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;

/** Finds in a task's text which arms use their grippers, whichever branches a run takes. */
final class GripperUsage {
  /** The arm index in an {@code on} block that has its arm from a variable or a parameter. */
  static final int ANY = -1;

  /** A part of the text, and the index of the arm that it is about. */
  record GripperUse(EObject place, int armIndex) {}

  private GripperUsage() {}

  /** Each {@code grip} and {@code release}. */
  static List<GripperUse> of(Task task, List<Arm> arms) {
    List<GripperUse> grips = new ArrayList<>();
    Set<GripperUse> called = new HashSet<>();
    Deque<GripperUse> open = new ArrayDeque<>(List.of(new GripperUse(task, 0)));
    while (!open.isEmpty()) {
      GripperUse use = open.remove();
      int armIndex = use.place() instanceof On on ? armIndexOf(on, arms) : use.armIndex();
      if (use.place() instanceof Grip || use.place() instanceof Release) {
        grips.add(use);
      } else if (use.place() instanceof Name name
          && name.getTarget() instanceof Sequence sequence
          && called.add(new GripperUse(sequence, armIndex))) {
        open.add(new GripperUse(sequence, armIndex));
      }
      use.place().eContents().forEach(part -> open.add(new GripperUse(part, armIndex)));
    }
    return grips;
  }

  private static int armIndexOf(On on, List<Arm> arms) {
    EObject named = on.getArm() instanceof Name name ? name.getTarget() : null;
    return named instanceof Element declared
        ? arms.stream().map(Arm::getName).toList().indexOf(declared.getName())
        : named instanceof Arm arm ? arms.indexOf(arm) : ANY;
  }
}
