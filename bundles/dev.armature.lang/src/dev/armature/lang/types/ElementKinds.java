package dev.armature.lang.types;

import static dev.armature.lang.types.Dimension.ANGLE;
import static dev.armature.lang.types.Dimension.LENGTH;
import static dev.armature.lang.types.Dimension.NUMBER;
import static dev.armature.lang.types.FormalParameter.of;
import static dev.armature.lang.types.Type.BasicType.POINT;
import static dev.armature.lang.types.Type.BasicType.POSE;
import static dev.armature.lang.types.Type.BasicType.TEXT;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.SpellingSuggester;
import dev.armature.lang.ast.Element;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type.BasicType;
import dev.armature.lang.types.Type.ListType;
import dev.armature.lang.types.Type.RangeType;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Declares what each kind of element takes and may hold, with its documentation. {@link
 * DeclarationKinds} says which of them stand at the top level of a file.
 */
public final class ElementKinds {
  /** Whether an element has a name. */
  public enum NameRule {
    REQUIRED,
    OPTIONAL,
    NONE
  }

  /** A kind of element, and the kinds that it may hold. */
  public record ElementKind(Signature signature, NameRule naming, List<ElementKind> children) {
    public String word() {
      return signature.name();
    }
  }

  /** The six coordinates of a pose. */
  public static final List<FormalParameter> COORDINATES =
      List.of(
          of("x", LENGTH)
              .doc("The position along the x axis. A coordinate that is left out is zero."),
          of("y", LENGTH)
              .doc("The position along the y axis. A coordinate that is left out is zero."),
          of("z", LENGTH)
              .doc("The position along the z axis. A coordinate that is left out is zero."),
          of("roll", ANGLE).doc("The turn about the fixed x axis, which is made first."),
          of("pitch", ANGLE).doc("The turn about the fixed y axis, which is made after roll."),
          of("yaw", ANGLE).doc("The turn about the fixed z axis, which is made last."));

  /** Chooses the axes along which coordinates are given. */
  public static final FormalParameter FRAME = frame();

  /** The words that may follow {@code dh}. */
  public static final FormalParameter DH_CONVENTION =
      of("convention")
          .word(
              "standard",
              "Each row turns about z, shifts along z, shifts along x and turns about x, in that"
                  + " order.")
          .word(
              "modified",
              "Craig's convention: each row turns about x, shifts along x, turns about z and shifts"
                  + " along z.");

  private static final Type LENGTHS = new ListType(LENGTH);
  private static final FormalParameter AT =
      of("at", POSE, POINT).doc("Where it is, in the frame of what holds it.");
  private static final FormalParameter SIZE =
      of("size", LENGTHS).doc("The lengths along x, y and z.");
  private static final FormalParameter RADIUS =
      of("radius", LENGTH).required().doc("Half its thickness.");
  private static final FormalParameter AXIAL_LENGTH =
      of("length", LENGTH)
          .required()
          .doc("Its length along z; for a capsule, between the centres of its ends.");
  private static final FormalParameter COLOR =
      of("color", TEXT).doc("Its colour in pictures, such as \"#3070c0\".");
  private static final FormalParameter USE =
      of("use")
          .doc("Whether the shape is for pictures, for collisions or for both.")
          .word("both", "For pictures and for collisions.")
          .word("visual", "For pictures only.")
          .word("collision", "For collisions only.");
  private static final FormalParameter AXIS =
      of("axis", new ListType(NUMBER))
          .doc("The direction that the joint turns about or slides along, such as [0, 0, 1].");
  private static final FormalParameter DIRECTION =
      of("direction", NUMBER).doc("1, or -1 to reverse it.");
  private static final FormalParameter DRIVER =
      of("driver", TEXT).required().doc("The id of an installed driver.");
  private static final FormalParameter SETTING =
      of(Signature.ANY_LABEL, BasicType.QUANTITY, TEXT, BasicType.BOOL);
  private static final List<FormalParameter> MASS =
      List.of(
          of("mass", Dimension.MASS).doc("The mass of the body."),
          of("center", LENGTHS, POINT).doc("The centre of mass, in the body's own frame."),
          of("inertia", new ListType(Dimension.INERTIA))
              .doc("The moments about the centre of mass: ixx, iyy, izz, ixy, ixz and iyz."));
  private static final Signature JOINT =
      Signature.of("joint")
          .doc(
              "A joint that turns. In an arm made from another, it changes that joint's range or"
                  + " limits.");
  private static final Signature SLIDER =
      Signature.of("slider")
          .doc(
              "A joint that slides. In an arm made from another, it changes that joint's range or"
                  + " limits.");

  private static final List<ElementKind> SHAPES =
      List.of(
          shape("box", "A box, centred on its place.", SIZE.required()),
          shape("sphere", "A ball, centred on its place.", RADIUS),
          shape(
              "cylinder",
              "A cylinder along the z axis of its place, and centred on it.",
              RADIUS,
              AXIAL_LENGTH),
          shape(
              "capsule",
              "A cylinder with round ends, along the z axis of its place and centred on it.",
              RADIUS,
              AXIAL_LENGTH),
          shape(
              "plane",
              "A floor or a wall without end. It is solid below the x-y plane of its place."),
          shape(
              "mesh",
              "The shape in a mesh file. Collisions use its convex hull.",
              of("file", TEXT)
                  .required()
                  .doc("The mesh file. The path starts at this file's folder."),
              of("scale", NUMBER, LENGTH, new ListType(NUMBER))
                  .doc(
                      "The size of the file's unit, such as 1 mm, or a factor, or one factor for"
                          + " each axis.")));

  private static final ElementKind TOUCH =
      leaf(
          Signature.of(
                  "touch",
                  of("first").names().positional().doc("One of the two things that may touch."),
                  of("second")
                      .names()
                      .positional()
                      .doc("The other of the two things that may touch."))
              .doc("Lets two links, tools, obstacles or parts touch without it being a collision."),
          NameRule.NONE);

  static final ElementKind TOOL = tool();

  private ElementKinds() {}

  /**
   * An element's kind, which depends on what holds it.
   *
   * @throws dev.armature.base.InputException if there is no such kind there
   */
  public static ElementKind kindOf(Element element) {
    if (!(element.eContainer() instanceof Element parent)) {
      return DeclarationKinds.element(element.getKind()).orElseThrow();
    }
    List<ElementKind> choices = kindOf(parent).children();
    for (ElementKind kind : choices) {
      if (kind.word().equals(element.getKind())) {
        return kind;
      }
    }
    throw SourceFile.error(
        element,
        DiagnosticCode.UNKNOWN_ELEMENT,
        ("'" + parent.getKind() + "' cannot hold '" + element.getKind() + "'. ")
            + SpellingSuggester.suggestion(
                element.getKind(), choices.stream().map(ElementKind::word).toList(), "Remove it."));
  }

  /** The label {@code frame}, which takes the words base and tool, or a value of these types. */
  public static FormalParameter frame(Type... types) {
    return of("frame", types)
        .doc("Whose axes the values are along: those of the base, unless this says otherwise.")
        .word(
            "base",
            "The axes of the cell, which are those of the arm's base unless the task places that.")
        .word("tool", "The axes of the tool, or of the pose itself.");
  }

  static ElementKind arm() {
    List<FormalParameter> dh =
        List.of(
            of("theta", ANGLE)
                .doc("The turn about z with the joint at zero. A joint's value adds to it."),
            of("d", LENGTH).doc("The shift along z. A slider's value adds to it."),
            of("a", LENGTH).doc("The shift along x: the length of the link."),
            of("alpha", ANGLE).doc("The turn about x: the twist of the link."));
    FormalParameter origin =
        of("origin", POSE, POINT, LENGTHS)
            .doc("Where the joint is, in the frame of the joint before it.");
    FormalParameter through =
        of("through", LENGTHS, POINT)
            .doc("A point on the joint's axis, in the base frame with every joint at zero.");
    return new ElementKind(
        Signature.of(
                "arm",
                of("from", BasicType.ARM).doc("The arm that this one copies and then changes."))
            .doc("A robot arm. It gets its joints from dh, screws or chain, or from another arm."),
        NameRule.REQUIRED,
        List.of(
            new ElementKind(
                Signature.of("dh")
                    .doc(
                        "The joints as a Denavit-Hartenberg table. Write dh standard or dh"
                            + " modified."),
                NameRule.OPTIONAL,
                rows(dh, List.of())),
            new ElementKind(
                Signature.of("screws")
                    .doc(
                        "The joints as axes in the base frame, with every joint at zero. End with"
                            + " tip."),
                NameRule.NONE,
                rows(List.of(through), List.of(AXIS.required()))),
            new ElementKind(
                Signature.of("chain")
                    .doc(
                        "The joints as in URDF: each has an origin in the frame before it, and an"
                            + " axis."),
                NameRule.NONE,
                rows(List.of(origin), List.of(AXIS))),
            leaf(
                Signature.of("limits")
                    .plus(limits(ANGLE, LENGTH))
                    .doc(
                        "The limits of each joint that gives none of its own. The unit says whether"
                            + " they are for joints that turn or for sliders."),
                NameRule.NONE),
            leaf(
                Signature.of("links", RADIUS)
                    .doc(
                        "How thick the links are that have no shapes, in collisions and in"
                            + " pictures."),
                NameRule.NONE),
            leaf(JOINT.plus(bounds(ANGLE)), NameRule.REQUIRED),
            leaf(SLIDER.plus(bounds(LENGTH)), NameRule.REQUIRED),
            TOUCH,
            TOOL));
  }

  /** What a {@code dh}, {@code screws} or {@code chain} block holds. */
  private static List<ElementKind> rows(List<FormalParameter> place, List<FormalParameter> axis) {
    List<ElementKind> link =
        List.of(
            new ElementKind(
                Signature.of("link")
                    .plus(MASS)
                    .doc("The body that a joint moves, with its shapes and its mass."),
                NameRule.OPTIONAL,
                SHAPES));
    return List.of(
        new ElementKind(
            Signature.of("base").plus(MASS).doc("The link before the first joint. It comes first."),
            NameRule.OPTIONAL,
            SHAPES),
        new ElementKind(
            JOINT.plus(place).plus(axis).plus(actuation(ANGLE)), NameRule.REQUIRED, link),
        new ElementKind(
            SLIDER.plus(place).plus(axis).plus(actuation(LENGTH)), NameRule.REQUIRED, link),
        new ElementKind(
            Signature.of("fixed").plus(place).doc("A step in the chain that does not move."),
            NameRule.OPTIONAL,
            link),
        leaf(
            Signature.of("tip")
                .plus(COORDINATES)
                .doc(
                    "The flange: its pose after the last joint or, for screws, in the base frame"
                        + " with every joint at zero. It comes last."),
            NameRule.NONE));
  }

  private static List<FormalParameter> actuation(Dimension value) {
    return join(
        bounds(value),
        DIRECTION,
        of("follows")
            .names()
            .doc(
                "The joint that drives this one, whose value is then ratio × that joint's +"
                    + " offset."),
        of("ratio", BasicType.QUANTITY)
            .doc("How far this joint goes for each step of the one that it follows."),
        of("offset", value).doc("This joint's value when the one that it follows is at zero."));
  }

  private static List<FormalParameter> bounds(Dimension value) {
    return join(
        limits(value),
        of("range", new RangeType(value))
            .doc("The lowest and the highest value, such as -90 deg .. 90 deg."));
  }

  private static List<FormalParameter> limits(Dimension... values) {
    IntFunction<Type[]> rates =
        order -> Stream.of(values).map(v -> v.perTime(order)).toArray(Type[]::new);
    return List.of(
        of("speed", rates.apply(1)).doc("The highest speed of a joint."),
        of("accel", rates.apply(2)).doc("The highest acceleration of a joint."),
        of("jerk", rates.apply(3))
            .doc("How fast a joint's acceleration may change. Without it, acceleration may step."));
  }

  private static ElementKind tool() {
    Signature gripper =
        Signature.of(
                "gripper",
                of("time", Dimension.TIME).doc("How long the jaws take to close or open."),
                of("reach", LENGTH)
                    .doc("How far from the tool's centre a part may be, and still be gripped."))
            .doc("Lets a tool grip and release parts.");
    return new ElementKind(
        Signature.of("tool", AT.doc("The tool's centre, in the frame of the flange."))
            .plus(MASS)
            .doc("What is mounted on the arm's flange. Poses are targets for its centre."),
        NameRule.REQUIRED,
        join(SHAPES, leaf(gripper, NameRule.NONE)));
  }

  static ElementKind cell() {
    Signature part =
        Signature.of("part", AT, SIZE, COLOR)
            .plus(MASS)
            .doc("Something that the arm can pick up. Give it a size, or shapes.");
    return new ElementKind(
        Signature.of("cell")
            .doc(
                "The surroundings of an arm: obstacles, frames, sockets and parts. The arm stands"
                    + " at its origin unless the task says where."),
        NameRule.REQUIRED,
        join(
            SHAPES,
            leaf(
                Signature.of("frame", AT).doc("A named pose in the cell, to give targets from."),
                NameRule.REQUIRED),
            leaf(
                Signature.of("socket", AT)
                    .doc(
                        "A place that can hold either end of an arm that walks. Its z axis points"
                            + " out of the surface."),
                NameRule.REQUIRED),
            new ElementKind(part, NameRule.REQUIRED, SHAPES),
            TOUCH));
  }

  static ElementKind device() {
    Signature servo =
        Signature.of(
                "servo",
                of("id", NUMBER).doc("The servo's number on its bus."),
                of("zero", ANGLE, LENGTH).doc("The servo's own angle when the joint is at zero."),
                DIRECTION,
                of("scale", BasicType.QUANTITY)
                    .doc("How far the servo goes for each step of the joint."),
                of("range", new RangeType(ANGLE), new RangeType(LENGTH))
                    .doc("The lowest and the highest of the servo's own values."))
            .doc(
                "The servo that drives the joint of this name. Further labels are settings of the"
                    + " driver.");
    Signature device =
        Signature.of(
                "device",
                of("arm", BasicType.ARM).required().doc("The arm to use."),
                DRIVER,
                of("port", TEXT)
                    .doc("Where the device is connected, such as \"/dev/ttyACM0\" or \"COM3\"."),
                of("rate", Dimension.FREQUENCY).doc("How often the device gets a new position."))
            .doc(
                "Binds an arm to a driver, to run on hardware. Further labels are settings of that"
                    + " driver.");
    return new ElementKind(
        device.withRest(SETTING),
        NameRule.REQUIRED,
        List.of(leaf(servo.withRest(SETTING), NameRule.REQUIRED)));
  }

  static ElementKind sensor() {
    Signature sensor =
        Signature.of(
                "sensor",
                DRIVER,
                of("source", TEXT)
                    .doc("What the sensor reads: a file, a port or a camera, as its driver says."),
                of("simulated", TEXT)
                    .doc("A recording that checks and simulations read in its place."),
                AT.doc(
                    "Where the sensor is. Its poses are turned into the cell's frame with this."),
                FRAME.doc("What it is fixed to: the cell, or the tool."))
            .doc(
                "Gives a task a pose or numbers: read them as name.pose or name.x, and test"
                    + " name.seen first. Further labels are settings of its driver.");
    return leaf(sensor.withRest(SETTING), NameRule.REQUIRED);
  }

  static ElementKind input() {
    FormalParameter simulated =
        of("simulated", BasicType.BOOL, BasicType.QUANTITY)
            .doc(
                "What the input reads in simulation and in checks. It also gives the input its"
                    + " type.");
    return leaf(
        Signature.of("input", simulated).doc("A signal that a task reads."), NameRule.REQUIRED);
  }

  static ElementKind output() {
    FormalParameter initial =
        of("initial", BasicType.BOOL, BasicType.QUANTITY)
            .doc("The output's value before it is set. It also gives the output its type.");
    return leaf(
        Signature.of("output", initial).doc("A signal that a task gives a value with set."),
        NameRule.REQUIRED);
  }

  private static ElementKind shape(String word, String doc, FormalParameter... own) {
    return leaf(Signature.of(word, own).plus(List.of(AT, COLOR, USE)).doc(doc), NameRule.OPTIONAL);
  }

  private static ElementKind leaf(Signature signature, NameRule naming) {
    return new ElementKind(signature, naming, List.of());
  }

  @SafeVarargs
  static <T> List<T> join(List<T> first, T... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }
}
