package dev.armature.base;

/** Writes users' text into CSV files. */
public final class CsvText {
  private CsvText() {}

  /** A cell that reads back as this text, and that a spreadsheet does not take for a formula. */
  public static String escape(String value) {
    String escaped = value.matches("(?s)[=+\\-@\\t\\r].*") ? "'" + value : value;
    return escaped.matches("[^,;\"\\r\\n]*") ? escaped : '"' + escaped.replace("\"", "\"\"") + '"';
  }
}
