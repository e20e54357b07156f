package dev.armature.compatibility;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.framework.Version;

/** Decides whether today's results keep the promise of the frozen ones. */
final class ResultComparison {
  /** The value of a key that is not there, and of an empty list. */
  static final String NONE = "none";

  private static final double TOLERANCE = 0.001;
  private static final double LONGEST = 1.03;

  private ResultComparison() {}

  static String list(Collection<String> items) {
    return items.isEmpty() ? NONE : String.join(", ", items);
  }

  /**
   * A sentence for each broken promise, and for each correction that does not apply.
   *
   * @param correction a {@code reason}, and {@code old -> new} for each corrected key; or empty
   */
  static List<String> problems(
      Map<String, String> frozen, Map<String, String> correction, Map<String, String> today) {
    List<String> problems = new ArrayList<>();
    Map<String, String> expected = new LinkedHashMap<>(frozen);
    Map<String, String> changes = new LinkedHashMap<>(correction);
    if (!correction.isEmpty() && (changes.remove("reason") == null || changes.isEmpty())) {
      problems.add("A correction needs a reason and at least one corrected key.");
    }
    changes.forEach(
        (key, change) -> {
          String old = frozen.getOrDefault(key, NONE);
          if (!change.startsWith(old + " -> ")) {
            problems.add("The correction must read '" + key + ": " + old + " -> NEW'.");
            return;
          }
          expected.put(key, change.substring((old + " -> ").length()));
          if (holds(key, old, today.getOrDefault(key, NONE))) {
            problems.add("The correction of '" + key + "' no longer applies. Remove it.");
          }
        });
    expected.forEach(
        (key, value) -> {
          String found = today.getOrDefault(key, NONE);
          if (!holds(key, value, found)) {
            problems.add(key + ": expected '" + value + "', but found '" + found + "'.");
          }
        });
    return problems;
  }

  /** The key's first word chooses the rule. */
  private static boolean holds(String key, String frozen, String today) {
    if (frozen.equals(NONE) || today.equals(NONE)) {
      return frozen.equals(today);
    }
    List<String> old = List.of(frozen.split(", "));
    List<String> now = List.of(today.split(", "));
    return switch (key.split(" ")[0]) {
      case "duration" -> Double.parseDouble(today) <= LONGEST * Double.parseDouble(frozen);
      case "joints", "position", "matrix" -> near(old, now);
      case "has", "writes", "json" -> now.containsAll(old);
      case "columns", "features" ->
          now.size() >= old.size() && now.subList(0, old.size()).equals(old);
      case "version" -> isInRange(new Version(frozen), new Version(today));
      default -> frozen.equals(today);
    };
  }

  /** The range with which a plug-in imports a package: up to the next major version. */
  private static boolean isInRange(Version old, Version now) {
    return now.compareTo(old) >= 0 && now.getMajor() == old.getMajor();
  }

  private static boolean near(List<String> old, List<String> now) {
    return old.size() == now.size()
        && IntStream.range(0, old.size())
            .mapToDouble(i -> Double.parseDouble(old.get(i)) - Double.parseDouble(now.get(i)))
            .allMatch(difference -> Math.abs(difference) <= TOLERANCE);
  }
}
