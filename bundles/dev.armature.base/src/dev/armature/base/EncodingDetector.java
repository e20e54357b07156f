package dev.armature.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.armature.base.UserFiles.DecodedText;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells which encoding text is in. */
final class EncodingDetector {
  private static final Charset GBK = Charset.forName("GBK");
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern INSIDE_LATIN_WORD =
      Pattern.compile("(?<=[A-Za-z])\\P{ASCII}(?!\\P{ASCII})");
  private static final int SNIFFED_BYTES = 4096;

  private EncodingDetector() {}

  /** The text, still with its byte-order mark; nothing if the bytes are no text. */
  static Optional<DecodedText> decode(byte[] bytes) {
    Optional<Charset> wide = wide(bytes);
    if (wide.isPresent()) {
      return strictly(bytes, wide.get());
    }
    // GB18030 contains GBK. Nearly any bytes fit it, so it comes last.
    return strictly(bytes, UTF_8)
        .or(() -> strictly(bytes, GBK).filter(text -> isEverydayChinese(text.content())))
        .or(() -> mostlyUtf8(bytes))
        .or(() -> strictly(bytes, WINDOWS_1252))
        .or(() -> strictly(bytes, GBK))
        .or(() -> strictly(bytes, Charset.forName("GB18030")));
  }

  /** UTF-16 shows by its mark, or by the zero bytes of its ASCII, which lie mostly on one side. */
  private static Optional<Charset> wide(byte[] b) {
    int[] zeros = new int[2];
    for (int i = 0; i < Math.min(b.length, SNIFFED_BYTES); i++) {
      zeros[i % 2] += b[i] == 0 ? 1 : 0;
    }
    int mark = b.length < 2 ? 0 : ByteBuffer.wrap(b).getChar();
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return Optional.of(mark == 0xFFFE ? UTF_16LE : UTF_16BE);
    }
    boolean many = 8 * Math.abs(zeros[0] - zeros[1]) > Math.min(b.length, SNIFFED_BYTES);
    return many ? Optional.of(zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE) : Optional.empty();
  }

  /**
   * UTF-8 to which an older editor has added a few characters in Windows-1252. Taking it all for
   * that would garble every other name and sign.
   */
  private static Optional<DecodedText> mostlyUtf8(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    long stray = 0;
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
      stray++;
    }
    long sound = out.flip().chars().filter(c -> c > 0x7F).count() - stray;
    return sound >= 2 * stray ? text(out.toString(), UTF_8) : Optional.empty();
  }

  /**
   * An accented letter and the plain one after it also form a GBK character, but a rare one:
   * everyday Chinese lies within GB2312, whose bytes are all above ASCII. Two accented letters may
   * form an everyday one, as in "Größe", but then it stands alone inside a Latin word.
   */
  private static boolean isEverydayChinese(String text) {
    long all = text.chars().filter(c -> c > 0x7F).count();
    var everyday = Charset.forName("GB2312").newEncoder();
    String rest =
        INSIDE_LATIN_WORD
            .matcher(text)
            .replaceAll(
                match ->
                    new String(match.group().getBytes(GBK), WINDOWS_1252).matches("\\p{Ll}+")
                        ? ""
                        : "$0");
    return 2 * rest.chars().filter(c -> c > 0x7F && everyday.canEncode((char) c)).count() > all;
  }

  private static Optional<DecodedText> strictly(byte[] bytes, Charset charset) {
    try {
      return text(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), charset);
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static Optional<DecodedText> text(String content, Charset charset) {
    return content.indexOf('\0') < 0
        ? Optional.of(new DecodedText(content, charset, false))
        : Optional.empty();
  }
}
