package dev.armature.formats.mesh;

import dev.armature.base.TextNormalizer;

/** Reads the numbers of a text, between which there is only white space. */
final class NumberScanner {
  private static final int MAX_LENGTH = 400;

  private final CharSequence text;
  private final MeshBuilder mesh;
  private int position;
  private int line;

  /** The line is the one of the file on which the text starts. */
  NumberScanner(CharSequence text, int line, MeshBuilder mesh) {
    this.text = text;
    this.line = line;
    this.mesh = mesh;
  }

  /** Skips all that is left, and returns how many words that was. */
  int count() {
    int words = 0;
    for (; hasNext(); words++) {
      while (position < text.length() && !isSpace()) {
        position++;
      }
    }
    return words;
  }

  private boolean hasNext() {
    while (position < text.length() && isSpace()) {
      line += text.charAt(position++) == '\n' ? 1 : 0;
    }
    return position < text.length();
  }

  /** Some exporters follow the locale and write a decimal comma, or write "nan" for a normal. */
  double next() {
    boolean found = hasNext();
    mesh.atLine(line);
    if (!found) {
      throw mesh.damaged("It ends where a number should be.");
    }
    int start = position;
    while (position < text.length() && !isSpace()) {
      mesh.limit(++position - start, MAX_LENGTH, "characters in a number");
    }
    String word = text.subSequence(start, position).toString();
    if (word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan")) {
      return Double.NaN;
    }
    try {
      return Double.parseDouble(TextNormalizer.normalize(word).replace(',', '.'));
    } catch (NumberFormatException e) {
      throw mesh.damaged("It has " + TextNormalizer.quote(word) + " where a number should be.");
    }
  }

  private boolean isSpace() {
    return TextNormalizer.normalize(text.charAt(position)) <= ' ';
  }
}
