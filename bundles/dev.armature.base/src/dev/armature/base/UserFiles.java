package dev.armature.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The one place that reads users' files, whichever way their editor encoded them. */
public final class UserFiles {
  private static final int MEGABYTE = 1 << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final Charset GBK = Charset.forName("GBK");
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern INSIDE_LATIN_WORD =
      Pattern.compile("(?<=[A-Za-z])\\P{ASCII}(?!\\P{ASCII})");

  private UserFiles() {}

  /**
   * A file's text, and how to write it back the same way.
   *
   * @param content without a byte-order mark; line ends are as in the file
   */
  public record Text(String content, Charset charset, boolean byteOrderMark) {
    /** Other content in this file's encoding. */
    public byte[] encode(String other) {
      return (byteOrderMark ? BYTE_ORDER_MARK + other : other).getBytes(charset);
    }
  }

  /**
   * Reads a whole file.
   *
   * @throws InputException if it is missing, unreadable or too large
   */
  public static byte[] readBytes(Path file, int maxMegabytes) {
    if (Files.isDirectory(file)) {
      throw unreadable(file, "it is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      int limit = maxMegabytes * MEGABYTE;
      boolean tooLarge = Files.size(file) > limit;
      byte[] bytes = tooLarge ? new byte[0] : in.readNBytes(limit);
      if (tooLarge || in.read() >= 0) {
        throw new InputException(
            "file-too-large",
            file.getFileName()
                + " is larger than "
                + maxMegabytes
                + " MB, the limit for this kind of file. Split or simplify it.",
            Location.of(file));
      }
      return bytes;
    } catch (IOException e) {
      throw unreadable(file, reason(e) + ". Check the path.");
    }
  }

  /**
   * Reads UTF-8 or UTF-16, with or without a byte-order mark; failing those, GBK or Windows-1252.
   *
   * @throws InputException if the file cannot be read or is not text
   */
  public static Text readText(Path file, int maxMegabytes) {
    byte[] bytes = readBytes(file, maxMegabytes);
    for (Charset charset : candidates(bytes)) {
      Optional<String> text = decode(bytes, charset).filter(t -> isPlausible(t, charset));
      if (text.isPresent()) {
        boolean marked = text.get().startsWith(BYTE_ORDER_MARK);
        return new Text(text.get().substring(marked ? 1 : 0), charset, marked);
      }
    }
    throw unreadable(file, "it is not text in a known encoding. Save it as UTF-8.");
  }

  /** Why a file operation failed, as the end of a sentence. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return reason == null ? "the system refused" : reason;
  }

  private static List<Charset> candidates(byte[] b) {
    if (b.length >= 2 && (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE || b[0] != 0 && b[1] == 0)) {
      return List.of(UTF_16LE);
    }
    if (b.length >= 2 && (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF || b[0] == 0 && b[1] != 0)) {
      return List.of(UTF_16BE);
    }
    return List.of(UTF_8, GBK, WINDOWS_1252);
  }

  private static boolean isPlausible(String text, Charset charset) {
    return text.indexOf('\0') < 0 && (!charset.equals(GBK) || isEverydayChinese(text));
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

  private static Optional<String> decode(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static InputException unreadable(Path file, String why) {
    return new InputException(
        "unreadable-file", "Cannot read " + file.getFileName() + ": " + why, Location.of(file));
  }
}
