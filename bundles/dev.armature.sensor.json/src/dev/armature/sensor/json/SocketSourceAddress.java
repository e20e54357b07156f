package dev.armature.sensor.json;

import dev.armature.base.TextNormalizer;
import dev.armature.runtime.sensor.SensorFault;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Holds the address of a source that names a socket: {@code [tcp: | udp: | connect:][HOST:]PORT}.
 */
record SocketSourceAddress(SocketKind kind, String host, int port) {
  enum SocketKind {
    TCP,
    UDP,
    CONNECT
  }

  private static final String LOOPBACK = "127.0.0.1";
  private static final int MAX_PORT = 65_535;
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?i)(?:(tcp|udp|connect):(?://)?)?+(?:([\\w.-]+|\\[[\\w:.%]+])?:)?(\\d{1,9})");
  private static final Pattern LOOKS_LIKE_SOCKET = Pattern.compile("[\\w.-]{2,}:.*|");

  /** Nothing for a serial port. No name is looked up. */
  static Optional<SocketSourceAddress> parse(String source) throws SensorFault {
    Matcher form = SYNTAX.matcher(source.strip());
    if (!form.matches()) {
      if (LOOKS_LIKE_SOCKET.matcher(source.strip()).matches()) {
        throw new SensorFault(
            "The source is "
                + TextNormalizer.quote(source)
                + ". Give a serial port, \"tcp:5005\" or \"udp:5005\" to listen, or"
                + " \"connect:HOST:5005\".");
      }
      return Optional.empty();
    }
    int port = Integer.parseInt(form.group(3));
    if (port < 1 || port > MAX_PORT) {
      throw new SensorFault("The port is " + port + ". Give one from 1 to " + MAX_PORT + ".");
    }
    return Optional.of(
        new SocketSourceAddress(
            form.group(1) == null
                ? SocketKind.TCP
                : SocketKind.valueOf(form.group(1).toUpperCase(Locale.ROOT)),
            form.group(2) == null ? LOOPBACK : form.group(2),
            port));
  }

  InetSocketAddress resolve() throws SensorFault {
    var resolved = new InetSocketAddress(host, port);
    if (resolved.isUnresolved()) {
      throw new SensorFault("The host '" + host + "' is not known. Check it, or give its address.");
    }
    return resolved;
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
