package dev.armature.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Opens a port, or says in the user's terms why it cannot. */
final class PortOpener {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** The least that jSerialComm can wait, in milliseconds. */
  private static final int READ_TIMEOUT = 100;

  private static final int WRITE_TIMEOUT = 1000;

  /** Win32's ERROR_ACCESS_DENIED; or EBUSY, and EAGAIN on Linux and on macOS. */
  private static final Set<Integer> BUSY = WINDOWS ? Set.of(5) : Set.of(16, 11, 35);

  /** Win32's ERROR_FILE_NOT_FOUND and ERROR_PATH_NOT_FOUND; or ENOENT, ENXIO and ENODEV. */
  private static final Set<Integer> ABSENT = WINDOWS ? Set.of(2, 3) : Set.of(2, 6, 19);

  /** EPERM and EACCES. */
  private static final Set<Integer> FORBIDDEN = WINDOWS ? Set.of() : Set.of(1, 13);

  /** The library's error code for a port that this process has open is that of a missing one. */
  private static final Set<String> OPEN_PORTS = ConcurrentHashMap.newKeySet();

  private PortOpener() {}

  static SerialPort open(String path, int baud) throws IOException {
    SerialLibraryLoader.load();
    SerialPort port = find(path);
    if (!OPEN_PORTS.add(port.getSystemPortPath())) {
      throw inUse(path);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT, WRITE_TIMEOUT);
    if (!port.openPort(0)) {
      OPEN_PORTS.remove(port.getSystemPortPath());
      throw openFailure(path, baud, port.getLastErrorCode());
    }
    SerialLibraryLoader.opened();
    return port;
  }

  /** Called once the port is closed and no thread uses it. */
  static void forget(SerialPort port) {
    OPEN_PORTS.remove(port.getSystemPortPath());
    SerialLibraryLoader.closed();
  }

  private static SerialPort find(String path) throws IOException {
    // Given a missing path, the library would try its last name under /dev: another device.
    boolean missing =
        !WINDOWS && path.contains("/") && !path.startsWith("~/") && !new File(path).exists();
    if (missing || path.isBlank()) {
      throw absent(path);
    }
    try {
      return SerialPort.getCommPort(path);
    } catch (SerialPortInvalidPortException e) {
      throw absent(path);
    }
  }

  private static IOException openFailure(String path, int baud, int code) throws IOException {
    if (BUSY.contains(code)) {
      return inUse(path);
    }
    if (ABSENT.contains(code)) {
      return absent(path);
    }
    if (FORBIDDEN.contains(code)) {
      return new IOException(
          "You have no permission to open "
              + path
              + ". Join the group that owns it, usually with 'sudo usermod -aG dialout $USER',"
              + " and log in again.");
    }
    return new IOException(
        path
            + " cannot be opened as a serial port at "
            + baud
            + " baud (system error "
            + code
            + "). "
            + PortFinder.advice());
  }

  private static IOException absent(String path) throws IOException {
    return new IOException("There is no serial port '" + path + "'. " + PortFinder.advice());
  }

  private static IOException inUse(String path) {
    return new IOException(
        "The port " + path + " is in use. End the run or close the program that has it open.");
  }
}
