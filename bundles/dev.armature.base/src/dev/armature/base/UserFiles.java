package dev.armature.base;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The one place that reads users' files, whichever way their editor encoded them. */
public final class UserFiles {
  private static final int MEGABYTE = 1 << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private UserFiles() {}

  /**
   * A file's text, and how to write it back the same way.
   *
   * @param content without a byte-order mark; line ends are as in the file
   */
  public record DecodedText(String content, Charset charset, boolean byteOrderMark) {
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
      if (Files.size(file) > (long) maxMegabytes * MEGABYTE) {
        throw tooLarge(file, maxMegabytes);
      }
      return readBytes(in, file, maxMegabytes);
    } catch (IOException e) {
      throw unreadable(file, reason(e) + ". Check the path.");
    }
  }

  private static byte[] readBytes(InputStream in, Path name, int maxMegabytes) throws IOException {
    byte[] bytes = in.readNBytes(maxMegabytes * MEGABYTE);
    if (in.read() >= 0) {
      throw tooLarge(name, maxMegabytes);
    }
    return bytes;
  }

  /**
   * Reads UTF-8 or UTF-16, with or without a byte-order mark; failing those, GBK or Windows-1252.
   *
   * @throws InputException if the file cannot be read or is not text
   */
  public static DecodedText readText(Path file, int maxMegabytes) {
    return text(readBytes(file, maxMegabytes), file);
  }

  /** The same for a stream, such as standard input, which messages call by that name. */
  public static DecodedText readText(InputStream in, Path name, int maxMegabytes) {
    try {
      return text(readBytes(in, name, maxMegabytes), name);
    } catch (IOException e) {
      throw unreadable(name, reason(e) + ".");
    }
  }

  private static DecodedText text(byte[] bytes, Path file) {
    DecodedText text =
        EncodingDetector.decode(bytes)
            .orElseThrow(
                () -> unreadable(file, "it is not text in a known encoding. Save it as UTF-8."));
    boolean marked = text.content().startsWith(BYTE_ORDER_MARK);
    return marked ? new DecodedText(text.content().substring(1), text.charset(), true) : text;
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

  private static InputException tooLarge(Path file, int maxMegabytes) {
    return new InputException(
        DiagnosticCode.FILE_TOO_LARGE,
        (file.getFileName() + " is larger than " + maxMegabytes)
            + " MB, the limit for this kind of file. Split or simplify it.",
        Location.of(file));
  }

  private static InputException unreadable(Path file, String why) {
    return new InputException(
        DiagnosticCode.UNREADABLE_FILE,
        "Cannot read " + file.getFileName() + ": " + why,
        Location.of(file));
  }
}
