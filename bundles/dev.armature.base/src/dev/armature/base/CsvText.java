package dev.armature.base;

/** Writes users' text into CSV files. */
public final class CsvText {
  private CsvText() {}

  /** A cell that reads back as this text, and that a spreadsheet does not take for a formula. */
  public static String text(String text) {
    String inert = text.matches("(?s)[=+\\-@\\t\\r].*") ? "'" + text : text;
    return inert.matches("[^,;\"\\r\\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
