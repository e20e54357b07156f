package dev.armature.base;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Hands out names that a format allows, each once. A name that is fine already is never changed.
 */
public final class UniqueNames {
  private final UnaryOperator<String> sanitizer;
  private final Set<String> reserved = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<String, String> renamed = new HashMap<>();

  /**
   * Starts a name space.
   *
   * @param wanted the names that will be asked for, among which may be nulls
   * @param sanitizer makes any name that is not empty into one that the format allows
   */
  public UniqueNames(Collection<@Nullable String> wanted, UnaryOperator<String> sanitizer) {
    this.sanitizer = sanitizer;
    reserved.addAll(wanted);
  }

  /** The wanted name, or the nearest that is free; made from the default name if there is none. */
  public String take(@Nullable String wanted, String defaultName) {
    return take(wanted, defaultName, List.of());
  }

  /** The same, avoiding further names that only this one must differ from. */
  public String take(@Nullable String wanted, String defaultName, Collection<String> others) {
    String stem = sanitizer.apply(wanted == null || wanted.isBlank() ? defaultName : wanted);
    String name = stem;
    for (int i = 2;
        taken.contains(name)
            || others.contains(name)
            || reserved.contains(name) && !name.equals(wanted);
        i++) {
      name = stem + "_" + i;
    }
    taken.add(name);
    renamed.putIfAbsent(wanted, name);
    return name;
  }

  /** What a name became when it was first taken. */
  public String of(String wanted) {
    return renamed.getOrDefault(wanted, sanitizer.apply(wanted));
  }
}
