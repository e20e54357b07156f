package dev.armature.formats.mjcf;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlElement.XmlAttribute;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Rotation;
import dev.armature.kinematics.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers, keywords and poses in attributes, as the model's compiler settings say. */
final class MjcfValues {
  /** The other ways to give an orientation. */
  static final List<String> QUAT_ALTERNATIVES = List.of("axisangle", "euler", "xyaxes", "zaxis");

  private static final int MAX_CHARACTERS = 1_000;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  private final boolean degrees;
  private final String eulerSequence;

  MjcfValues(XmlElement compiler) {
    degrees = keyword(compiler, "angle", "degree", "radian").equals("degree");
    eulerSequence = compiler.value("eulerseq").orElse("xyz").strip();
    if (!eulerSequence.matches("[xyzXYZ]{3}")) {
      throw invalid(compiler.required("eulerseq"), "Give three of x, y, z, X, Y and Z.");
    }
  }

  boolean inDegrees() {
    return degrees;
  }

  double radians(double angle) {
    return degrees ? Math.toRadians(angle) : angle;
  }

  /** The pose of an element in the body or the frame around it. */
  Pose pose(XmlElement element) {
    Optional<double[]> ends = numbers(element, "fromto", 6);
    if (ends.isEmpty()) {
      return new Pose(vector(element, "pos", Vector3.ZERO), rotation(element));
    }
    Vector3 from = vector(ends.get(), 0);
    Vector3 to = vector(ends.get(), 3);
    return new Pose(from.plus(to).times(0.5), alongZ(direction(from.minus(to), element, "fromto")));
  }

  private Rotation rotation(XmlElement e) {
    return numbers(e, "euler", 3)
        .map(this::euler)
        .or(() -> numbers(e, "axisangle", 4).map(v -> axisAngle(v, e)))
        .or(() -> numbers(e, "xyaxes", 6).map(v -> axes(v, e)))
        .or(() -> numbers(e, "zaxis", 3).map(v -> alongZ(direction(vector(v, 0), e, "zaxis"))))
        .orElseGet(() -> quaternion(e, "quat"));
  }

  /** A small letter turns about an axis of the moving frame, and a capital about a fixed one. */
  private Rotation euler(double[] angles) {
    Rotation result = Rotation.IDENTITY;
    for (int i = 0; i < 3; i++) {
      char letter = eulerSequence.charAt(i);
      Vector3 axis = List.of(Vector3.X, Vector3.Y, Vector3.Z).get("xyzXYZ".indexOf(letter) % 3);
      Rotation turn = Rotation.about(axis, radians(angles[i]));
      result = Character.isLowerCase(letter) ? result.compose(turn) : turn.compose(result);
    }
    return result;
  }

  private Rotation axisAngle(double[] v, XmlElement element) {
    return Rotation.about(direction(vector(v, 0), element, "axisangle"), radians(v[3]));
  }

  private static Rotation axes(double[] v, XmlElement element) {
    Vector3 x = direction(vector(v, 0), element, "xyaxes");
    Vector3 z = direction(x.cross(vector(v, 3)), element, "xyaxes");
    return Rotation.ofAxes(x, z.cross(x), z);
  }

  /** The smallest turn of the z axis to a direction. MuJoCo makes a half turn about x. */
  private static Rotation alongZ(Vector3 direction) {
    Vector3 normal = Vector3.Z.cross(direction);
    return Rotation.about(
        normal.norm() < 1e-10 ? Vector3.X : normal.normalized(), Vector3.Z.angleTo(direction));
  }

  /** A quaternion w x y z, of any length. */
  static Rotation quaternion(XmlElement element, String attribute) {
    double[] q = numbers(element, attribute, 4).orElse(new double[] {1, 0, 0, 0});
    Vector3 axis = vector(q, 1);
    if (axis.norm() == 0 && q[0] == 0) {
      throw invalid(element.required(attribute), "Give a rotation, such as 1 0 0 0.");
    }
    return axis.norm() == 0
        ? Rotation.IDENTITY
        : Rotation.about(axis.normalized(), 2 * Math.atan2(axis.norm(), q[0]));
  }

  static void requireOneOrientation(XmlElement element) {
    List<XmlAttribute> given =
        Stream.concat(Stream.of("quat"), QUAT_ALTERNATIVES.stream())
            .flatMap(name -> element.attribute(name).stream())
            .toList();
    if (given.size() > 1) {
      throw invalid(
          given.get(1), "The orientation is also given by " + given.get(0).name() + ". Keep one.");
    }
  }

  /** The unit vector along one that comes from an attribute. */
  static Vector3 direction(Vector3 vector, XmlElement element, String attribute) {
    if (vector.norm() < 1e-14) {
      throw invalid(element.required(attribute), "That defines no direction. Correct it.");
    }
    return vector.normalized();
  }

  static Vector3 vector(XmlElement element, String attribute, Vector3 ifAbsent) {
    return numbers(element, attribute, 3).map(v -> vector(v, 0)).orElse(ifAbsent);
  }

  static Vector3 vector(double[] numbers, int start) {
    return new Vector3(numbers[start], numbers[start + 1], numbers[start + 2]);
  }

  static double number(XmlElement element, String attribute, double ifAbsent) {
    return numbers(element, attribute, 1).map(v -> v[0]).orElse(ifAbsent);
  }

  /** An empty attribute counts as absent, as in MuJoCo. */
  static Optional<double[]> numbers(XmlElement element, String attribute, int count) {
    return element
        .attribute(attribute)
        .filter(given -> !given.value().isEmpty())
        .map(given -> numbers(given, count, count));
  }

  /** At least {@code min} numbers, filled up with zeros to {@code max}. */
  static double[] numbers(XmlAttribute attribute, int min, int max) {
    List<String> words = words(attribute);
    if (words.size() < min || words.size() > max) {
      String count = DisplayFormat.pluralize(words.size() < min ? min : max, "number");
      throw badNumber(attribute, "Give " + count + ", not " + words.size() + ".");
    }
    double[] numbers = new double[max];
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      numbers[i] = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
      if (!(Math.abs(numbers[i]) <= 1e100)) {
        throw badNumber(
            attribute,
            "In place of %s give a plain number, such as 0.25."
                .formatted(TextNormalizer.quote(word)));
      }
    }
    return numbers;
  }

  static List<String> words(XmlAttribute attribute) {
    return Arrays.stream(text(attribute).split("\\s+")).filter(word -> !word.isEmpty()).toList();
  }

  /** A value in a class is read again for each element of that class, so it must be short. */
  static String text(XmlAttribute attribute) {
    if (attribute.value().length() > MAX_CHARACTERS) {
      throw new InputException(
          DiagnosticCode.TOO_COMPLEX,
          "%s has more than %s characters, the limit. Shorten it."
              .formatted(attribute.name(), MAX_CHARACTERS),
          attribute.location());
    }
    return TextNormalizer.normalize(attribute.value()).strip();
  }

  /** One of some words, of which the first is the default. */
  static String keyword(XmlElement element, String attribute, String... choices) {
    String word =
        element.attribute(attribute).map(a -> text(a).toLowerCase(Locale.ROOT)).orElse(choices[0]);
    if (!List.of(choices).contains(word)) {
      throw invalid(
          element.required(attribute), "Give " + DisplayFormat.orList(List.of(choices)) + ".");
    }
    return word;
  }

  static InputException invalid(XmlAttribute attribute, String remedy) {
    return MjcfModel.invalid(describe(attribute) + remedy, attribute.location());
  }

  private static InputException badNumber(XmlAttribute attribute, String remedy) {
    return new InputException(
        DiagnosticCode.BAD_NUMBER, describe(attribute) + remedy, attribute.location());
  }

  private static String describe(XmlAttribute attribute) {
    return attribute.name() + " is " + TextNormalizer.quote(attribute.value()) + ". ";
  }
}
