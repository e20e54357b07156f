package dev.armature.driver.fake;

import java.util.HexFormat;

/**
 * A whole command as an emulator received it.
 *
 * @param nanos when, by {@link System#nanoTime}
 */
public record Frame(long nanos, byte[] bytes) {
  public static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  /** As the manuals print it: "FF FF 01 02 01 FB". */
  public String hex() {
    return HEX.formatHex(bytes);
  }
}
