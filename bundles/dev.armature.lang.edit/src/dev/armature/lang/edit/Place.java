package dev.armature.lang.edit;

/**
 * A part of an arm: a row of a table.
 *
 * @param joint counted from 0 with the fixed ones, for a joint or its link; otherwise -1
 * @param shape counted from 0, for a shape of the body that the rest names; otherwise -1
 */
public record Place(Part part, int joint, int shape) {
  /** The capsules that stand in for links without shapes. */
  public static final Place CAPSULES = new Place(Part.CAPSULES, -1, -1);

  /** The limits of the turning joints that have none of their own. */
  public static final Place ALL_JOINTS = new Place(Part.ALL_JOINTS, -1, -1);

  public static final Place ALL_SLIDERS = new Place(Part.ALL_SLIDERS, -1, -1);
  public static final Place FLANGE = new Place(Part.FLANGE, -1, -1);
  public static final Place BASE = new Place(Part.BASE, -1, -1);
  public static final Place TOOL = new Place(Part.TOOL, -1, -1);

  /** The kinds of place. The last three are bodies, which have a mass and shapes. */
  public enum Part {
    CAPSULES,
    ALL_JOINTS,
    ALL_SLIDERS,
    JOINT,
    FLANGE,
    BASE,
    LINK,
    TOOL
  }

  public static Place joint(int index) {
    return new Place(Part.JOINT, index, -1);
  }

  /** The link that a joint carries. */
  public static Place link(int joint) {
    return new Place(Part.LINK, joint, -1);
  }

  /** A shape of this body. */
  public Place shape(int index) {
    return new Place(part, joint, index);
  }

  public boolean isShape() {
    return shape >= 0;
  }

  /** The body that has this shape. */
  public Place body() {
    return shape(-1);
  }

  boolean isDefaults() {
    return part == Part.ALL_JOINTS || part == Part.ALL_SLIDERS;
  }
}
