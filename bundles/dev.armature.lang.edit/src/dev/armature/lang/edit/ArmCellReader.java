package dev.armature.lang.edit;

import dev.armature.model.robot.JointType;
import java.util.List;
import java.util.stream.IntStream;

/** Reads an arm's properties as table cells, whether the arm is source text or a model. */
interface ArmCellReader {

  String YES = "yes";
  String NO = "no";

  JointNotation notation();

  /** The type of each joint. */
  List<JointType> types();

  boolean hasTool();

  /** How many shapes a body has. */
  int shapes(ArmPartId body);

  /** The cell of a part that exists, for a property that applies to it. */
  CellContent read(ArmPartId partId, ArmProperty property);

  /** The type that decides the units of a part's range and limits. */
  default JointType typeAt(ArmPartId partId) {
    if (partId.kind() == ArmPartId.ArmPartKind.JOINT) {
      return types().get(partId.joint());
    }
    return partId.equals(ArmPartId.ALL_SLIDERS) ? JointType.PRISMATIC : JointType.REVOLUTE;
  }

  default List<String> jointNames() {
    return IntStream.range(0, types().size())
        .mapToObj(i -> read(ArmPartId.joint(i), ArmProperty.NAME).text())
        .toList();
  }

  /** The first of j1, j2, … that no joint has. */
  default String freeJointName() {
    List<String> taken = jointNames();
    int number = 1;
    while (taken.contains("j" + number)) {
      number++;
    }
    return "j" + number;
  }
}
