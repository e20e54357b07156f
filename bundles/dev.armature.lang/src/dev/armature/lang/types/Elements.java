package dev.armature.lang.types;

import static dev.armature.lang.types.Dimension.ANGLE;
import static dev.armature.lang.types.Dimension.LENGTH;
import static dev.armature.lang.types.Dimension.NUMBER;
import static dev.armature.lang.types.Type.Basic.POINT;
import static dev.armature.lang.types.Type.Basic.POSE;
import static dev.armature.lang.types.Type.Basic.TEXT;

import dev.armature.base.Spelling;
import dev.armature.lang.ast.Element;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type.Basic;
import dev.armature.lang.types.Type.ListOf;
import dev.armature.lang.types.Type.RangeOf;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What arms, tools, cells, devices, sensors and signals are made of: every kind of element, by its
 * place.
 */
public final class Elements {
  /** Whether an element has a name. */
  public enum Naming {
    REQUIRED,
    OPTIONAL,
    NONE
  }

  /** A kind of element, and the kinds that it may hold. */
  public record Kind(Signature signature, Naming naming, List<Kind> children) {
    public String word() {
      return signature.name();
    }
  }

  /** The options of a URDF import. */
  public static final Signature IMPORT =
      Signature.of(
          "import", Param.of("base", TEXT), Param.of("tip", TEXT), Param.of("limits", TEXT));

  /** The six coordinates of a pose. */
  public static final List<Param> COORDINATES = coordinates(0);

  private static final Type LENGTHS = new ListOf(LENGTH);
  private static final Param AT = Param.of("at", POSE, POINT);
  private static final Param RADIUS = Param.of("radius", LENGTH).required();
  private static final Param SPAN = Param.of("length", LENGTH).required();
  private static final Param COLOR = Param.of("color", TEXT);
  private static final Param AXIS = Param.of("axis", new ListOf(NUMBER));
  private static final Param SETTING =
      Param.of(Signature.ANY_LABEL, Basic.QUANTITY, TEXT, Basic.BOOL);
  private static final List<Param> MASS =
      List.of(
          Param.of("mass", Dimension.MASS),
          Param.of("center", LENGTHS, POINT),
          Param.of("inertia", new ListOf(Dimension.INERTIA)));

  private static final List<Kind> SHAPES =
      List.of(
          shape("box", Param.of("size", LENGTHS).required()),
          shape("sphere", RADIUS),
          shape("cylinder", RADIUS, SPAN),
          shape("capsule", RADIUS, SPAN),
          shape("plane"),
          shape(
              "mesh",
              Param.of("file", TEXT).required(),
              Param.of("scale", NUMBER, LENGTH, new ListOf(NUMBER))));

  private static final Kind TOUCH =
      leaf(
          Signature.of(
              "touch",
              Param.of("first").names().positional(),
              Param.of("second").names().positional()),
          Naming.NONE);

  private static final Kind TOOL =
      new Kind(
          Signature.of("tool", AT).plus(MASS),
          Naming.REQUIRED,
          join(
              SHAPES,
              leaf(
                  Signature.of(
                      "gripper", Param.of("time", Dimension.TIME), Param.of("reach", LENGTH)),
                  Naming.NONE)));

  private static final List<Kind> TOP_LEVEL =
      List.of(
          arm(),
          TOOL,
          cell(),
          device(),
          sensor(),
          signal("input", "simulated"),
          signal("output", "initial"));

  private Elements() {}

  /**
   * An element's kind, which depends on what holds it.
   *
   * @throws dev.armature.base.InputException if there is no such kind there
   */
  public static Kind kindOf(Element element) {
    List<Kind> choices =
        element.eContainer() instanceof Element parent ? kindOf(parent).children() : TOP_LEVEL;
    for (Kind kind : choices) {
      if (kind.word().equals(element.getKind())) {
        return kind;
      }
    }
    throw SourceFile.error(
        element,
        "unknown-element",
        "'"
            + ((Element) element.eContainer()).getKind()
            + "' cannot hold '"
            + element.getKind()
            + "'. "
            + Spelling.advice(
                element.getKind(), choices.stream().map(Kind::word).toList(), "Remove it."));
  }

  /** The labels x to yaw, for a derivative of that order. */
  static List<Param> coordinates(int order) {
    return Stream.concat(
            Stream.of("x", "y", "z").map(label -> Param.of(label, LENGTH.perTime(order))),
            Stream.of("roll", "pitch", "yaw").map(label -> Param.of(label, ANGLE.perTime(order))))
        .toList();
  }

  private static Kind arm() {
    List<Param> dh =
        List.of(
            Param.of("theta", ANGLE),
            Param.of("d", LENGTH),
            Param.of("a", LENGTH),
            Param.of("alpha", ANGLE));
    List<Param> origin = List.of(Param.of("origin", POSE, POINT, LENGTHS));
    List<Param> through = List.of(Param.of("through", LENGTHS, POINT));
    return new Kind(
        Signature.of("arm", Param.of("from", Basic.ARM)),
        Naming.REQUIRED,
        List.of(
            notation("dh", Naming.OPTIONAL, dh, List.of()),
            notation("screws", Naming.NONE, through, List.of(AXIS.required())),
            notation("chain", Naming.NONE, origin, List.of(AXIS)),
            leaf(Signature.of("limits").plus(limits(ANGLE, LENGTH)), Naming.NONE),
            leaf(Signature.of("links", RADIUS), Naming.NONE),
            leaf(Signature.of("joint").plus(bounds(ANGLE)), Naming.REQUIRED),
            leaf(Signature.of("slider").plus(bounds(LENGTH)), Naming.REQUIRED),
            TOUCH,
            TOOL));
  }

  private static Kind notation(String word, Naming naming, List<Param> place, List<Param> axis) {
    List<Kind> link = List.of(new Kind(Signature.of("link").plus(MASS), Naming.OPTIONAL, SHAPES));
    return new Kind(
        Signature.of(word),
        naming,
        List.of(
            new Kind(Signature.of("base").plus(MASS), Naming.OPTIONAL, SHAPES),
            new Kind(
                Signature.of("joint").plus(place).plus(axis).plus(drive(ANGLE)),
                Naming.REQUIRED,
                link),
            new Kind(
                Signature.of("slider").plus(place).plus(axis).plus(drive(LENGTH)),
                Naming.REQUIRED,
                link),
            new Kind(Signature.of("fixed").plus(place), Naming.OPTIONAL, link),
            leaf(Signature.of("tip").plus(COORDINATES), Naming.NONE)));
  }

  private static List<Param> drive(Dimension value) {
    return join(
        bounds(value),
        Param.of("direction", NUMBER),
        Param.of("follows").names(),
        Param.of("ratio", Basic.QUANTITY),
        Param.of("offset", value));
  }

  private static List<Param> bounds(Dimension value) {
    return join(limits(value), Param.of("range", new RangeOf(value)));
  }

  private static List<Param> limits(Dimension... values) {
    List<Param> params = new ArrayList<>();
    for (String label : List.of("speed", "accel", "jerk")) {
      int order = params.size() + 1;
      params.add(
          Param.of(label, Stream.of(values).map(v -> v.perTime(order)).toArray(Type[]::new)));
    }
    return params;
  }

  private static Kind cell() {
    Signature part = Signature.of("part", AT, Param.of("size", LENGTHS), COLOR).plus(MASS);
    return new Kind(
        Signature.of("cell"),
        Naming.REQUIRED,
        join(
            SHAPES,
            leaf(Signature.of("frame", AT), Naming.REQUIRED),
            leaf(Signature.of("socket", AT), Naming.REQUIRED),
            new Kind(part, Naming.REQUIRED, SHAPES),
            TOUCH));
  }

  private static Kind device() {
    Signature servo =
        Signature.of(
            "servo",
            Param.of("id", NUMBER),
            Param.of("zero", ANGLE, LENGTH),
            Param.of("direction", NUMBER),
            Param.of("scale", Basic.QUANTITY),
            Param.of("range", new RangeOf(ANGLE), new RangeOf(LENGTH)));
    Signature device =
        Signature.of(
            "device",
            Param.of("arm", Basic.ARM).required(),
            Param.of("driver", TEXT).required(),
            Param.of("port", TEXT),
            Param.of("rate", Dimension.FREQUENCY));
    return new Kind(
        device.withRest(SETTING),
        Naming.REQUIRED,
        List.of(leaf(servo.withRest(SETTING), Naming.REQUIRED)));
  }

  private static Kind sensor() {
    Signature sensor =
        Signature.of(
            "sensor",
            Param.of("driver", TEXT).required(),
            Param.of("source", TEXT),
            Param.of("simulated", TEXT),
            AT,
            Param.of("frame").words("base", "tool"));
    return leaf(sensor.withRest(SETTING), Naming.REQUIRED);
  }

  private static Kind signal(String word, String label) {
    return leaf(Signature.of(word, Param.of(label, Basic.BOOL, Basic.QUANTITY)), Naming.REQUIRED);
  }

  private static Kind shape(String word, Param... own) {
    Param use = Param.of("use").words("both", "visual", "collision");
    return leaf(Signature.of(word, own).plus(List.of(AT, COLOR, use)), Naming.OPTIONAL);
  }

  private static Kind leaf(Signature signature, Naming naming) {
    return new Kind(signature, naming, List.of());
  }

  @SafeVarargs
  private static <T> List<T> join(List<T> first, T... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }
}
