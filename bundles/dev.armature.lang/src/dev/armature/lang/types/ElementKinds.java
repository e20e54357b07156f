package dev.armature.lang.types;

import static dev.armature.lang.types.Dimension.ANGLE;
import static dev.armature.lang.types.Dimension.LENGTH;
import static dev.armature.lang.types.Dimension.NUMBER;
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
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What arms, tools, cells, devices, sensors and signals are made of: every kind of element, by its
 * place.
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

  /** The options of a URDF import. */
  public static final Signature IMPORT =
      Signature.of(
          "import",
          FormalParameter.of("base", TEXT),
          FormalParameter.of("tip", TEXT),
          FormalParameter.of("limits", TEXT));

  /** The six coordinates of a pose. */
  public static final List<FormalParameter> COORDINATES = coordinates(0);

  private static final Type LENGTHS = new ListType(LENGTH);
  private static final FormalParameter AT = FormalParameter.of("at", POSE, POINT);
  private static final FormalParameter RADIUS = FormalParameter.of("radius", LENGTH).required();
  private static final FormalParameter SPAN = FormalParameter.of("length", LENGTH).required();
  private static final FormalParameter COLOR = FormalParameter.of("color", TEXT);
  private static final FormalParameter AXIS = FormalParameter.of("axis", new ListType(NUMBER));
  private static final FormalParameter SETTING =
      FormalParameter.of(Signature.ANY_LABEL, BasicType.QUANTITY, TEXT, BasicType.BOOL);
  private static final List<FormalParameter> MASS =
      List.of(
          FormalParameter.of("mass", Dimension.MASS),
          FormalParameter.of("center", LENGTHS, POINT),
          FormalParameter.of("inertia", new ListType(Dimension.INERTIA)));

  private static final List<ElementKind> SHAPES =
      List.of(
          shape("box", FormalParameter.of("size", LENGTHS).required()),
          shape("sphere", RADIUS),
          shape("cylinder", RADIUS, SPAN),
          shape("capsule", RADIUS, SPAN),
          shape("plane"),
          shape(
              "mesh",
              FormalParameter.of("file", TEXT).required(),
              FormalParameter.of("scale", NUMBER, LENGTH, new ListType(NUMBER))));

  private static final ElementKind TOUCH =
      leaf(
          Signature.of(
              "touch",
              FormalParameter.of("first").names().positional(),
              FormalParameter.of("second").names().positional()),
          NameRule.NONE);

  private static final ElementKind TOOL =
      new ElementKind(
          Signature.of("tool", AT).plus(MASS),
          NameRule.REQUIRED,
          join(
              SHAPES,
              leaf(
                  Signature.of(
                      "gripper",
                      FormalParameter.of("time", Dimension.TIME),
                      FormalParameter.of("reach", LENGTH)),
                  NameRule.NONE)));

  private static final List<ElementKind> TOP_LEVEL =
      List.of(
          arm(),
          TOOL,
          cell(),
          device(),
          sensor(),
          signal("input", "simulated"),
          signal("output", "initial"));

  private ElementKinds() {}

  /**
   * An element's kind, which depends on what holds it.
   *
   * @throws dev.armature.base.InputException if there is no such kind there
   */
  public static ElementKind kindOf(Element element) {
    List<ElementKind> choices =
        element.eContainer() instanceof Element parent ? kindOf(parent).children() : TOP_LEVEL;
    for (ElementKind kind : choices) {
      if (kind.word().equals(element.getKind())) {
        return kind;
      }
    }
    throw SourceFile.error(
        element,
        DiagnosticCode.UNKNOWN_ELEMENT,
        "'"
            + ((Element) element.eContainer()).getKind()
            + "' cannot hold '"
            + element.getKind()
            + "'. "
            + SpellingSuggester.advice(
                element.getKind(), choices.stream().map(ElementKind::word).toList(), "Remove it."));
  }

  /** The labels x to yaw, for a derivative of that order. */
  static List<FormalParameter> coordinates(int order) {
    return Stream.concat(
            Stream.of("x", "y", "z").map(label -> FormalParameter.of(label, LENGTH.perTime(order))),
            Stream.of("roll", "pitch", "yaw")
                .map(label -> FormalParameter.of(label, ANGLE.perTime(order))))
        .toList();
  }

  private static ElementKind arm() {
    List<FormalParameter> dh =
        List.of(
            FormalParameter.of("theta", ANGLE),
            FormalParameter.of("d", LENGTH),
            FormalParameter.of("a", LENGTH),
            FormalParameter.of("alpha", ANGLE));
    List<FormalParameter> origin = List.of(FormalParameter.of("origin", POSE, POINT, LENGTHS));
    List<FormalParameter> through = List.of(FormalParameter.of("through", LENGTHS, POINT));
    return new ElementKind(
        Signature.of("arm", FormalParameter.of("from", BasicType.ARM)),
        NameRule.REQUIRED,
        List.of(
            notation("dh", NameRule.OPTIONAL, dh, List.of()),
            notation("screws", NameRule.NONE, through, List.of(AXIS.required())),
            notation("chain", NameRule.NONE, origin, List.of(AXIS)),
            leaf(Signature.of("limits").plus(limits(ANGLE, LENGTH)), NameRule.NONE),
            leaf(Signature.of("links", RADIUS), NameRule.NONE),
            leaf(Signature.of("joint").plus(bounds(ANGLE)), NameRule.REQUIRED),
            leaf(Signature.of("slider").plus(bounds(LENGTH)), NameRule.REQUIRED),
            TOUCH,
            TOOL));
  }

  private static ElementKind notation(
      String word, NameRule naming, List<FormalParameter> place, List<FormalParameter> axis) {
    List<ElementKind> link =
        List.of(new ElementKind(Signature.of("link").plus(MASS), NameRule.OPTIONAL, SHAPES));
    return new ElementKind(
        Signature.of(word),
        naming,
        List.of(
            new ElementKind(Signature.of("base").plus(MASS), NameRule.OPTIONAL, SHAPES),
            new ElementKind(
                Signature.of("joint").plus(place).plus(axis).plus(drive(ANGLE)),
                NameRule.REQUIRED,
                link),
            new ElementKind(
                Signature.of("slider").plus(place).plus(axis).plus(drive(LENGTH)),
                NameRule.REQUIRED,
                link),
            new ElementKind(Signature.of("fixed").plus(place), NameRule.OPTIONAL, link),
            leaf(Signature.of("tip").plus(COORDINATES), NameRule.NONE)));
  }

  private static List<FormalParameter> drive(Dimension value) {
    return join(
        bounds(value),
        FormalParameter.of("direction", NUMBER),
        FormalParameter.of("follows").names(),
        FormalParameter.of("ratio", BasicType.QUANTITY),
        FormalParameter.of("offset", value));
  }

  private static List<FormalParameter> bounds(Dimension value) {
    return join(limits(value), FormalParameter.of("range", new RangeType(value)));
  }

  private static List<FormalParameter> limits(Dimension... values) {
    List<FormalParameter> params = new ArrayList<>();
    for (String label : List.of("speed", "accel", "jerk")) {
      int order = params.size() + 1;
      params.add(
          FormalParameter.of(
              label, Stream.of(values).map(v -> v.perTime(order)).toArray(Type[]::new)));
    }
    return params;
  }

  private static ElementKind cell() {
    Signature part =
        Signature.of("part", AT, FormalParameter.of("size", LENGTHS), COLOR).plus(MASS);
    return new ElementKind(
        Signature.of("cell"),
        NameRule.REQUIRED,
        join(
            SHAPES,
            leaf(Signature.of("frame", AT), NameRule.REQUIRED),
            leaf(Signature.of("socket", AT), NameRule.REQUIRED),
            new ElementKind(part, NameRule.REQUIRED, SHAPES),
            TOUCH));
  }

  private static ElementKind device() {
    Signature servo =
        Signature.of(
            "servo",
            FormalParameter.of("id", NUMBER),
            FormalParameter.of("zero", ANGLE, LENGTH),
            FormalParameter.of("direction", NUMBER),
            FormalParameter.of("scale", BasicType.QUANTITY),
            FormalParameter.of("range", new RangeType(ANGLE), new RangeType(LENGTH)));
    Signature device =
        Signature.of(
            "device",
            FormalParameter.of("arm", BasicType.ARM).required(),
            FormalParameter.of("driver", TEXT).required(),
            FormalParameter.of("port", TEXT),
            FormalParameter.of("rate", Dimension.FREQUENCY));
    return new ElementKind(
        device.withRest(SETTING),
        NameRule.REQUIRED,
        List.of(leaf(servo.withRest(SETTING), NameRule.REQUIRED)));
  }

  private static ElementKind sensor() {
    Signature sensor =
        Signature.of(
            "sensor",
            FormalParameter.of("driver", TEXT).required(),
            FormalParameter.of("source", TEXT),
            FormalParameter.of("simulated", TEXT),
            AT,
            FormalParameter.of("frame").words("base", "tool"));
    return leaf(sensor.withRest(SETTING), NameRule.REQUIRED);
  }

  private static ElementKind signal(String word, String label) {
    return leaf(
        Signature.of(word, FormalParameter.of(label, BasicType.BOOL, BasicType.QUANTITY)),
        NameRule.REQUIRED);
  }

  private static ElementKind shape(String word, FormalParameter... own) {
    FormalParameter use = FormalParameter.of("use").words("both", "visual", "collision");
    return leaf(Signature.of(word, own).plus(List.of(AT, COLOR, use)), NameRule.OPTIONAL);
  }

  private static ElementKind leaf(Signature signature, NameRule naming) {
    return new ElementKind(signature, naming, List.of());
  }

  @SafeVarargs
  private static <T> List<T> join(List<T> first, T... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toList();
  }
}
