package dev.armature.lang.edit;

import dev.armature.model.robot.JointType;
import java.util.List;
import java.util.stream.IntStream;

/** An arm, cell by cell, whether it is text or a model. */
interface ArmReader {
  /** The language's word for each {@link JointType}, by its value. */
  List<String> JOINT_KINDS = List.of("joint", "slider", "fixed");

  String YES = "yes";
  String NO = "no";

  Notation notation();

  /** The type of each joint. */
  List<JointType> types();

  boolean hasTool();

  /** How many shapes a body has. */
  int shapes(Place body);

  /** A cell of a place that exists, for a field that applies to it. */
  Content read(Place place, Field field);

  /** The type that decides the units of a place's range and limits. */
  default JointType typeAt(Place place) {
    if (place.part() == Place.Part.JOINT) {
      return types().get(place.joint());
    }
    return place.equals(Place.ALL_SLIDERS) ? JointType.PRISMATIC : JointType.REVOLUTE;
  }

  default List<String> jointNames() {
    return IntStream.range(0, types().size())
        .mapToObj(i -> read(Place.joint(i), Field.NAME).text())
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

  static JointType typeOf(String kind) {
    return JointType.get(JOINT_KINDS.indexOf(kind));
  }
}
