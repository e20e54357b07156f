package dev.armature.serial;

import com.fazecast.jSerialComm.SerialPort;
import dev.armature.base.DisplayFormat;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds serial ports. */
public final class PortFinder {
  private PortFinder() {}

  /**
   * The ports there are now, those on USB first. None is opened.
   *
   * @throws IOException with a message for the user, if the native library cannot be loaded
   */
  public static List<PortInfo> list() throws IOException {
    SerialLibraryLoader.load();
    return Stream.of(SerialPort.getCommPorts())
        .map(PortFinder::describe)
        .sorted(
            Comparator.comparing((PortInfo p) -> p.usbId().isEmpty()).thenComparing(PortInfo::path))
        .toList();
  }

  /** A sentence that names them, for a user who has to choose one. */
  public static String advice() throws IOException {
    List<String> paths = list().stream().map(PortInfo::path).toList();
    return paths.isEmpty()
        ? "This computer has no serial port now: plug the adapter in."
        : "This computer has " + DisplayFormat.andList(paths) + ".";
  }

  private static PortInfo describe(SerialPort port) {
    return new PortInfo(
        port.getSystemPortPath().replace("\\\\.\\", ""),
        Objects.requireNonNullElse(port.getPortDescription(), ""),
        port.getVendorID() <= 0
            ? Optional.empty()
            : Optional.of(
                String.format(Locale.ROOT, "%04x:%04x", port.getVendorID(), port.getProductID())),
        Optional.ofNullable(port.getSerialNumber())
            .filter(text -> !text.isBlank() && !text.equals("Unknown")));
  }
}
