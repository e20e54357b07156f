package dev.armature.serial.driver;

import dev.armature.base.DisplayFormat;
import java.util.List;
import java.util.stream.IntStream;

/** Formats a device's fault bits as text. */
public final class FaultFlags {
  private FaultFlags() {}

  /**
   * Those that are set: "overheating and overload".
   *
   * @param names from bit 0 up; empty for a bit that the manual does not explain
   */
  public static String show(int bits, List<String> names) {
    return DisplayFormat.andList(
        IntStream.range(0, Integer.SIZE)
            .filter(bit -> (bits >> bit & 1) != 0)
            .mapToObj(
                bit ->
                    bit < names.size() && !names.get(bit).isEmpty()
                        ? names.get(bit)
                        : "fault bit " + bit)
            .toList());
  }
}
