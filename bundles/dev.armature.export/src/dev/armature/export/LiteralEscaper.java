package dev.armature.export;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;

/** Escapes users' text and formats numbers, so that C and YAML read them as literals. */
public final class LiteralEscaper {
  private LiteralEscaper() {}

  /** One line that can neither end a comment nor continue it, in C or in YAML. */
  public static String comment(String text) {
    return text.replaceAll("[^\\p{L}\\p{M}\\p{N} _.,:;'()+=-]", "_");
  }

  /** Lower-case ASCII words joined by single underscores; empty if the text has none. */
  public static String snakeCase(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
        .replaceAll("[^A-Za-z0-9]+", "_")
        .replaceAll("^_|_$", "")
        .toLowerCase(Locale.ROOT);
  }

  /** The words of the first text that starts with a letter, or else the default name. */
  public static String identifier(String defaultName, String... texts) {
    for (String text : texts) {
      if (snakeCase(text).matches("[a-z].*")) {
        return snakeCase(text);
      }
    }
    return defaultName;
  }

  /** UTF-8 in octal escapes, which unlike hexadecimal ones end after three digits. */
  public static String cString(String text) {
    var out = new StringBuilder("\"");
    for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
      boolean plain = b >= ' ' && b <= '~' && "\"\\?".indexOf(b) < 0;
      out.append(plain ? (char) b : "\\" + Integer.toOctalString(0x200 | b & 0xFF).substring(1));
    }
    return out.append('"').toString();
  }

  /** The nearest float, or the largest one. */
  public static String cFloat(double value) {
    return (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)) + 0f + "f";
  }

  /** Always quoted, since YAML 1.1 takes {@code yes} for true and YAML 1.2 {@code 1e3} for 1000. */
  public static String yamlString(String text) {
    var out = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (c == '"' || c == '\\') {
        out.append('\\').append((char) c);
      } else if (c >= ' ' && c <= '~' || Character.isLetterOrDigit(c)) {
        out.appendCodePoint(c);
      } else {
        out.append("\\U").append(HexFormat.of().toHexDigits(c));
      }
    }
    return out.append('"').toString();
  }

  /** With the point and the exponent's sign that YAML 1.1 needs: ROS refuses an integer here. */
  public static String yamlFloat(double value) {
    return Double.toString(value + 0.0).replace("E-", "e-").replace("E", "e+");
  }
}
