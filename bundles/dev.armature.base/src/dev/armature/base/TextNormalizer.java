package dev.armature.base;

/** Undoes what keyboards, word processors and web pages do to numbers and punctuation. */
public final class TextNormalizer {
  private static final int MAX_QUOTED_LENGTH = 60;
  private static final int FULL_WIDTH_OFFSET = '！' - '!';

  private TextNormalizer() {}

  /** The text with ASCII spaces, signs, digits and punctuation. Its length does not change. */
  public static String normalize(String text) {
    if (text.chars().allMatch(c -> normalize((char) c) == c)) {
      return text;
    }
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = normalize(chars[i]);
    }
    return new String(chars);
  }

  public static char normalize(char c) {
    if (c < 0x80) {
      return c;
    }
    if (c >= '！' && c <= '～') {
      return (char) (c - FULL_WIDTH_OFFSET);
    }
    if (c >= '₀' && c <= '₉') {
      return (char) (c - '₀' + '0');
    }
    return switch (c) {
      case '−', '–', '—', '‐', '‑' -> '-';
      case '×', '·' -> '*';
      case '。' -> '.';
      case '、' -> ',';
      case '“', '”', '„' -> '"';
      case '‘', '’' -> '\'';
      case '【' -> '[';
      case '】' -> ']';
      case 'º', '˚' -> '°';
      default -> Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT ? ' ' : c;
    };
  }

  /** A user's text as a message shows it: in quotes, on one line and not too long. */
  public static String quote(String text) {
    String start =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "…" : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }
}
