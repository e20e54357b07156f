package dev.armature.formats.mesh;

import dev.armature.base.InputException;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.MeasureKind;
import dev.armature.formats.ParsedAmount;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads the text form of STL, a word at a time so that a large file is never held as text. The
 * limit on a file's size keeps it below the limit on triangles.
 */
final class AsciiStlReader {
  private static final int END = -1;
  private static final int MAX_WORD_LENGTH = 256;

  private final Path file;
  private final ByteBuffer bytes;
  private final CharsetDecoder decoder;
  private final CharBuffer chars = CharBuffer.allocate(1 << 13).limit(0);
  private float[] coordinates = new float[1 << 10];
  private int size;
  private int current = ' ';
  private int line = 1;

  AsciiStlReader(Path file, byte[] bytes, Charset charset) {
    this.file = file;
    this.bytes = ByteBuffer.wrap(bytes);
    decoder = charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  }

  /** The corners of every solid in the file. */
  float[] read() {
    for (String word = word(); !word.isEmpty(); word = word()) {
      if (!word.regionMatches(true, 0, "solid", 0, "solid".length())) {
        throw unexpected(word, "'solid'");
      }
      solid();
    }
    return Arrays.copyOf(coordinates, size);
  }

  private void solid() {
    skipLine();
    for (String word = word(); !word.equalsIgnoreCase("endsolid"); word = word()) {
      if (!word.equalsIgnoreCase("facet")) {
        throw unexpected(word, "'facet' or 'endsolid'");
      }
      facet();
    }
    skipLine();
  }

  private void facet() {
    expect("normal");
    for (int i = 0; i < 3; i++) {
      word();
    }
    expect("outer");
    expect("loop");
    for (int corner = 0; corner < 3; corner++) {
      expect("vertex");
      for (int i = 0; i < 3; i++) {
        coordinate();
      }
    }
    expect("endloop");
    expect("endfacet");
  }

  private void coordinate() {
    String word = word();
    float value =
        ParsedAmount.parse(word.replace(',', '.'), MeasureKind.NUMBER)
            .map(amount -> (float) amount.bare())
            .filter(Float::isFinite)
            .orElseThrow(() -> unexpected(word, "a number"));
    if (size == coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, 2 * size);
    }
    coordinates[size++] = value;
  }

  private void expect(String keyword) {
    String word = word();
    if (!word.equalsIgnoreCase(keyword)) {
      throw unexpected(word, "'" + keyword + "'");
    }
  }

  /** Empty at the end of the file. */
  private String word() {
    while (current != END && current <= ' ') {
      advance();
    }
    var word = new StringBuilder();
    while (current > ' ' && word.length() < MAX_WORD_LENGTH) {
      word.append((char) current);
      advance();
    }
    return word.toString();
  }

  private void skipLine() {
    while (current != END && current != '\n' && current != '\r') {
      advance();
    }
  }

  private void advance() {
    if (!chars.hasRemaining()) {
      decoder.decode(bytes, chars.clear(), true);
      chars.flip();
    }
    int next = chars.hasRemaining() ? TextNormalizer.normalize(chars.get()) : END;
    if (next != END && (current == '\n' || current == '\r' && next != '\n')) {
      line++;
    }
    current = next;
  }

  private InputException unexpected(String word, String wanted) {
    String found = word.isEmpty() ? "It ends" : "It has " + TextNormalizer.quote(word);
    return StlReader.damaged(file, line, found + " where " + wanted + " should be.");
  }
}
