package dev.armature.lang.eval;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.SpellingSuggester;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.eval.Value.JointsValue;
import dev.armature.lang.eval.Value.ListValue;
import dev.armature.lang.eval.Value.Quantity;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Dimension;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;

/** Converts between a program's {@code joints(...)} and an arm's joint vector. */
public final class JointValues {
  private JointValues() {}

  /**
   * One number for each joint.
   *
   * @param value joints, or a list
   * @param order 0 for positions, 1 for velocities, 2 for accelerations
   * @param defaults what the joints get that the value does not name
   * @throws dev.armature.base.InputException if the count, a name or a unit does not fit
   */
  public static JointVector toJointVector(
      Value value, Chain chain, int order, JointVector defaults, EObject at) {
    JointsValue given =
        value instanceof ListValue list
            ? new JointsValue(list.values().stream().map(Quantity.class::cast).toList(), List.of())
            : (JointsValue) value;
    int count = given.values().size();
    if (given.names().isEmpty() && count != chain.size()) {
      throw SourceFile.error(
          at,
          DiagnosticCode.JOINT_COUNT,
          "The arm has "
              + DisplayFormat.pluralize(chain.size(), "joint")
              + ", but "
              + DisplayFormat.pluralize(count, "value")
              + (count == 1 ? " is" : " are")
              + " given. Give one each for "
              + DisplayFormat.andList(names(chain))
              + ".");
    }
    double[] q = defaults.toArray();
    for (int i = 0; i < count; i++) {
      int index = given.names().isEmpty() ? i : indexOf(given.names().get(i), chain, at);
      Joint joint = chain.joints().get(index);
      Quantity quantity = given.values().get(i);
      Dimension wanted = Dimension.of(joint.kind()).perTime(order);
      if (!wanted.accepts(quantity.type())) {
        throw SourceFile.error(
            at,
            DiagnosticCode.WRONG_UNIT,
            joint.name()
                + " needs "
                + wanted.describe()
                + ", but "
                + quantity.show()
                + " is "
                + quantity.type().describe()
                + ". Use a unit such as "
                + wanted.unit()
                + ".");
      }
      q[index] = quantity.amount();
    }
    return JointVector.of(q);
  }

  /** The index of a joint. Throws if the arm has none of that name. */
  public static int indexOf(String name, Chain chain, EObject at) {
    return indexOf(name, names(chain), at);
  }

  /** The index of a name among those of some joints. Throws if it is not one of them. */
  public static int indexOf(String name, List<String> names, EObject at) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw SourceFile.error(
          at,
          DiagnosticCode.UNKNOWN_JOINT,
          "There is no joint '"
              + name
              + "'. "
              + SpellingSuggester.suggestion(name, names, "Check its name."));
    }
    return index;
  }

  /** Joint positions as a value, each with its name. */
  public static JointsValue of(JointVector q, Chain chain) {
    return new JointsValue(
        IntStream.range(0, q.size())
            .mapToObj(i -> new Quantity(q.get(i), Dimension.of(chain.joints().get(i).kind())))
            .toList(),
        names(chain));
  }

  private static List<String> names(Chain chain) {
    return chain.joints().stream().map(Joint::name).toList();
  }
}
