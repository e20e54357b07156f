package dev.armature.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.armature.base.UserFiles.DecodedText;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Optional;
import java.util.regex.Pattern;

/** Detects the encoding of a file's bytes, and decodes them. */
final class EncodingDetector {
  private static final Charset GBK = Charset.forName("GBK");
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern INSIDE_LATIN_WORD =
      Pattern.compile("(?<=[A-Za-z])\\P{ASCII}(?!\\P{ASCII})");
  private static final int SNIFFED_BYTES = 4096;

  private EncodingDetector() {}

  /** The text, still with its byte-order mark; nothing if the bytes are no text. */
  static Optional<DecodedText> decode(byte[] bytes) {
    Optional<Charset> utf16 = utf16(bytes);
    if (utf16.isPresent()) {
      return decodeStrictly(bytes, utf16.get());
    }
    // GB18030 contains GBK. Nearly any bytes fit it, so it comes last.
    return decodeStrictly(bytes, UTF_8)
        .or(() -> decodeStrictly(bytes, GBK).filter(text -> isCommonChinese(text.content())))
        .or(() -> mostlyUtf8(bytes))
        .or(() -> decodeStrictly(bytes, WINDOWS_1252))
        .or(() -> decodeStrictly(bytes, GBK))
        .or(() -> decodeStrictly(bytes, Charset.forName("GB18030")));
  }

  /**
   * UTF-16 shows by its byte-order mark, or by the zero bytes of its ASCII, which lie mostly on one
   * side.
   */
  private static Optional<Charset> utf16(byte[] b) {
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
   * UTF-8 to which an older editor has added a few characters in Windows-1252. Decoding all of it
   * as Windows-1252 would garble every other name and sign.
   */
  private static Optional<DecodedText> mostlyUtf8(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    long invalid = 0;
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
      invalid++;
    }
    long valid = out.flip().chars().filter(c -> c > 0x7F).count() - invalid;
    return valid >= 2 * invalid ? text(out.toString(), UTF_8) : Optional.empty();
  }

  /**
   * An accented letter and the plain one after it also form a GBK character, but a rare one: common
   * Chinese lies within GB2312, whose bytes are all above ASCII. Two accented letters may form a
   * common one, as in "Größe", but then it stands alone inside a Latin word.
   */
  private static boolean isCommonChinese(String text) {
    long all = text.chars().filter(c -> c > 0x7F).count();
    var gb2312 = Charset.forName("GB2312").newEncoder();
    String rest =
        INSIDE_LATIN_WORD
            .matcher(text)
            .replaceAll(
                match ->
                    new String(match.group().getBytes(GBK), WINDOWS_1252).matches("\\p{Ll}+")
                        ? ""
                        : "$0");
    return 2 * rest.chars().filter(c -> c > 0x7F && gb2312.canEncode((char) c)).count() > all;
  }

  private static Optional<DecodedText> decodeStrictly(byte[] bytes, Charset charset) {
    // Left to itself, the decoder can size its buffer too small for a large file, and double it.
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    return charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isUnderflow()
        ? text(chars.flip().toString(), charset)
        : Optional.empty();
  }

  private static Optional<DecodedText> text(String content, Charset charset) {
    return content.indexOf('\0') < 0
        ? Optional.of(new DecodedText(content, charset, false))
        : Optional.empty();
  }
}
