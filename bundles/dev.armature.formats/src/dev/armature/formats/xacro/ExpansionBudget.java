package dev.armature.formats.xacro;

import dev.armature.base.DiagnosticCode;
import dev.armature.formats.xml.XmlReader;
import java.util.function.Supplier;

/** Bounds the stack, the time and the memory that one expansion may take. */
final class ExpansionBudget {
  private static final int MAX_DEPTH = 250;
  private static final int MAX_STEPS = 2_000_000;
  private static final int MAX_CHARACTERS = 32_000_000;
  private static final int CHARACTERS_PER_ITEM = 16;

  private int depth;
  private int steps;
  private long nodes;
  private long characters;

  /** Does one step, one level further down. */
  <T> T nested(Supplier<T> step) {
    if (++steps > MAX_STEPS) {
      throw exceeded("takes more than " + MAX_STEPS + " steps");
    }
    if (depth >= MAX_DEPTH) {
      throw exceeded("nests macros, includes and expressions more than " + MAX_DEPTH + " deep");
    }
    depth++;
    try {
      return step.get();
    } finally {
      depth--;
    }
  }

  /** The same, for a step without a result. */
  void run(Runnable step) {
    nested(
        () -> {
          step.run();
          return true;
        });
  }

  /** Accounts for the items of a list, by the memory that they take. */
  void chargeItems(long count) {
    chargeCharacters(Math.min(count, MAX_CHARACTERS) * CHARACTERS_PER_ITEM);
  }

  /** Accounts for a search in text, which at worst compares the whole word at every place. */
  void chargeSearch(long textLength, long wordLength) {
    chargeCharacters(textLength * wordLength / CHARACTERS_PER_ITEM);
  }

  /** Accounts for elements and attributes that were read or made. */
  void chargeNodes(int count) {
    nodes += count;
    if (nodes > XmlReader.MAX_NODES) {
      throw exceeded("has more than " + XmlReader.MAX_NODES + " elements and attributes");
    }
  }

  /** Accounts for text that was read or made. */
  void chargeCharacters(long count) {
    characters += count;
    if (characters > MAX_CHARACTERS) {
      throw exceeded("handles more than " + MAX_CHARACTERS + " characters");
    }
  }

  private static XacroException exceeded(String what) {
    return new XacroException(
        DiagnosticCode.TOO_COMPLEX,
        "Expanding this xacro "
            + what
            + ", the limit. Look for a macro that calls itself, or a huge list.");
  }
}
