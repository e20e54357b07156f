package dev.armature.formats.urdf;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.formats.Amount;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import dev.armature.formats.xml.Element;
import dev.armature.formats.xml.Element.Attribute;
import dev.armature.kinematics.Vector3;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Placement;
import dev.armature.model.robot.RobotFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the numbers in URDF attributes, and collects the warnings of one import. */
final class Values {
  /** The model holds nothing larger, so the end of a range that is this far away is open. */
  static final double UNBOUNDED = ModelCheck.LARGEST;

  private static final int MOST_WARNINGS = 100;
  private static final Pattern INFINITE = Pattern.compile("(?i)\\s*[-+]?\\.?inf(inity)?\\s*");

  /** Four turns a second, in rad/s; the wrists of the quickest arms make about three. */
  private static final double FASTEST_JOINT = 8 * Math.PI;

  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  void warn(String code, String message, Location where) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(Diagnostic.warning(code, message, where));
    }
  }

  /** URDF lets anyone add names, so a misspelt one would be dropped without a word. */
  void checkSpelling(Element element, String... known) {
    List<String> names = List.of(known);
    element.attributes().forEach(a -> checkSpelling(a.name(), names, a.location()));
    element.children().forEach(child -> checkSpelling(child.name(), names, child.location()));
  }

  void checkSpelling(String name, List<String> known, Location where) {
    Spelling.closest(name, known)
        .filter(meant -> !meant.equalsIgnoreCase(name))
        .ifPresent(
            meant ->
                warn(
                    "ignored-name",
                    Typed.quote(name) + " means nothing here. Did you mean '" + meant + "'?",
                    where));
  }

  /** The owner's {@code origin}, with its angles as written. */
  Placement origin(Element owner) {
    Placement placement = RobotFactory.eINSTANCE.createPlacement();
    Element origin = owner.child("origin").orElse(null);
    if (origin != null) {
      checkSpelling(origin, "xyz", "rpy");
      if (origin.attribute("quat_xyzw").isPresent()) {
        throw new InputException(
            "bad-urdf", "Armature does not read quat_xyzw. Give rpy instead.", origin.location());
      }
      Vector3 xyz = vector(origin, "xyz", Measure.LENGTH).orElse(Vector3.ZERO);
      Vector3 rpy = vector(origin, "rpy", Measure.ANGLE).orElse(Vector3.ZERO);
      placement.setX(xyz.x());
      placement.setY(xyz.y());
      placement.setZ(xyz.z());
      placement.setRoll(rpy.x());
      placement.setPitch(rpy.y());
      placement.setYaw(rpy.z());
    }
    return placement;
  }

  Optional<Vector3> vector(Element element, String attribute, Measure measure) {
    return element
        .attribute(attribute)
        .filter(a -> !a.value().isBlank())
        .map(a -> vector(a, measure));
  }

  Vector3 vector(Attribute attribute, Measure measure) {
    double[] v = numbers(attribute, 3, measure);
    if (Arrays.stream(v).anyMatch(value -> Math.abs(value) > UNBOUNDED)) {
      throw bad(attribute, "Give numbers within ±1e9.");
    }
    return new Vector3(v[0], v[1], v[2]);
  }

  Optional<Double> number(Element element, String attribute, Measure measure) {
    return element.attribute(attribute).map(a -> number(a, measure));
  }

  double number(Attribute attribute, Measure measure) {
    return numbers(attribute, 1, measure)[0];
  }

  /** A limit, which may be "inf" or stand for it. */
  double bound(Attribute attribute, Measure measure) {
    String text = attribute.value();
    double value =
        INFINITE.matcher(text).matches()
            ? (text.contains("-") ? -UNBOUNDED : UNBOUNDED)
            : number(attribute, measure);
    return infiniteIfFar(value);
  }

  Optional<Double> bound(Element element, String attribute, Measure measure) {
    return element.attribute(attribute).map(a -> bound(a, measure));
  }

  /**
   * A limit on a speed, an acceleration or a jerk, such as "1.5", "pi/2" or "90 deg/s".
   *
   * @param order 1 for a speed, 2 for an acceleration, 3 for a jerk
   */
  double rate(Attribute attribute, Measure measure, int order) {
    String perTime = "\\s*/\\s*s(ec)?" + List.of("", "(\\^?2|²)", "(\\^?3|³)").get(order - 1) + "$";
    String text = Typed.plain(attribute.value()).strip().replaceFirst("(?i)" + perTime, "");
    Optional<Amount> amount = Amount.parse(text.replace(',', '.'), measure);
    if (amount.isEmpty() && !INFINITE.matcher(text).matches()) {
      String unit = (measure == Measure.ANGLE ? "deg" : "mm") + "/s" + (order > 1 ? order : "");
      throw bad(attribute, "Give a number, such as 1.5 or 90 " + unit + ".");
    }
    double bare = amount.map(Amount::bare).orElse(0.0);
    if (order == 1 && measure == Measure.ANGLE && bare > FASTEST_JOINT) {
      suspectDegrees(text, bare, "/s", attribute.location());
    }
    double value = amount.map(a -> a.toSi(measure.si())).orElseGet(() -> bound(attribute, measure));
    return infiniteIfFar(value);
  }

  double[] numbers(Attribute attribute, int count, Measure measure) {
    List<String> words = words(attribute.value(), count);
    if (words.size() != count) {
      throw bad(attribute, "Give " + Show.count(count, "number") + ", not " + words.size() + ".");
    }
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      String word = words.get(i);
      Amount amount =
          Amount.parse(word.replace(',', '.'), measure)
              .orElseThrow(
                  () ->
                      bad(
                          attribute,
                          "In place of %s give %s."
                              .formatted(Typed.quote(word), measure.describe())));
      if (measure == Measure.ANGLE && Measure.looksLikeDegrees(amount.bare())) {
        suspectDegrees(word, amount.bare(), "", attribute.location());
      }
      numbers[i] = amount.toSi(measure.si());
    }
    return numbers;
  }

  private static double infiniteIfFar(double value) {
    return Math.abs(value) < UNBOUNDED ? value : value * Double.POSITIVE_INFINITY;
  }

  /** Larger numbers stand for "no limit", unless they are a few whole half turns. */
  private void suspectDegrees(String word, double value, String per, Location where) {
    if (Math.abs(value) <= 720 || Math.abs(value) <= 3600 && value % 180 == 0) {
      warn(
          "degrees-suspected",
          "%s is read as radians, which is %s. If it is in degrees, write %s."
              .formatted(word, Show.angle(value) + per, Show.digits(Math.toRadians(value), 9)),
          where);
    }
  }

  /** Commas are decimal marks, as some exporters write them, unless they are needed to separate. */
  private static List<String> words(String value, int count) {
    String text = Typed.plain(value).strip();
    List<String> words = new ArrayList<>();
    for (String word : text.split(",?\\s+", 100)) {
      if (!words.isEmpty() && Measure.unit(word).isPresent()) {
        words.add(words.remove(words.size() - 1) + word);
      } else if (!word.isEmpty()) {
        words.add(word);
      }
    }
    return words.size() == 1 && count > 1 ? List.of(text.split(",", 100)) : words;
  }

  private static InputException bad(Attribute attribute, String remedy) {
    boolean isXacro = attribute.value().contains("${") || attribute.value().contains("$(");
    return new InputException(
        "bad-number",
        attribute.name()
            + " is "
            + Typed.quote(attribute.value())
            + ". "
            + (isXacro ? "That is xacro: give the file the ending .xacro." : remedy),
        attribute.location());
  }
}
