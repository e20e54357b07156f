package dev.armature.kinematics.ik;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Which of the ways of reaching a pose an arm takes. A solution's has no {@code ANY} in it; an arm
 * that lacks one of the choices always has the first label of that choice.
 */
public record Configuration(Shoulder shoulder, Elbow elbow, Wrist wrist) {
  public static final Configuration ANY = new Configuration(Shoulder.ANY, Elbow.ANY, Wrist.ANY);

  /** Whether the wrist is ahead of the first axis, or the arm reaches over its back. */
  public enum Shoulder {
    FRONT,
    BACK,
    ANY
  }

  /** Whether the elbow is above or below the line from the shoulder to the wrist. */
  public enum Elbow {
    UP,
    DOWN,
    ANY
  }

  /** Which way the wrist is bent. It is not flipped when its middle joint is just above zero. */
  public enum Wrist {
    NOFLIP,
    FLIP,
    ANY
  }

  /** Whether another has every label that this one asks for. */
  public boolean admits(Configuration other) {
    return (shoulder == Shoulder.ANY || shoulder == other.shoulder)
        && (elbow == Elbow.ANY || elbow == other.elbow)
        && (wrist == Wrist.ANY || wrist == other.wrist);
  }

  /** The options of a move that ask for this, in order: shoulder to "front", and so on. */
  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("shoulder", shoulder.name().toLowerCase(Locale.ROOT));
    labels.put("elbow", elbow.name().toLowerCase(Locale.ROOT));
    labels.put("wrist", wrist.name().toLowerCase(Locale.ROOT));
    return Collections.unmodifiableMap(labels);
  }

  public boolean isAny() {
    return shoulder == Shoulder.ANY && elbow == Elbow.ANY && wrist == Wrist.ANY;
  }

  /** As messages show it: "shoulder front, elbow up, wrist noflip", without what is open. */
  @Override
  public String toString() {
    List<String> parts =
        new ArrayList<>(List.of("shoulder " + shoulder, "elbow " + elbow, "wrist " + wrist));
    parts.removeIf(part -> part.endsWith("ANY"));
    return isAny() ? "any" : String.join(", ", parts).toLowerCase(Locale.ROOT);
  }
}
