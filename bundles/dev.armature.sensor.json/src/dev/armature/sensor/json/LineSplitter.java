package dev.armature.sensor.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Splits one sender's bytes into lines, however they arrive. Its memory is bounded. */
final class LineSplitter {
  static final int MAX_LINE_BYTES = 16_384;

  private final LineSource.LineReceiver receiver;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private boolean skipping;
  private boolean isHttp;

  LineSplitter(LineSource.LineReceiver receiver) {
    this.receiver = receiver;
  }

  void add(byte[] bytes, int count) {
    for (int i = 0; i < count; i++) {
      if (bytes[i] == '\n' || bytes[i] == '\r') {
        endLine();
      } else if (line.size() < MAX_LINE_BYTES) {
        line.write(bytes[i]);
      } else if (!skipping) {
        skipping = true;
        receiver.tooLong();
      }
    }
  }

  /** A datagram or a connection may end without a line end. */
  void endLine() {
    String text = line.toString(UTF_8).strip();
    // Any web page can make a browser post to a port of this computer, but not without this header.
    isHttp |= text.regionMatches(true, 0, "Host: ", 0, 6);
    if (!skipping && !isHttp && !text.isEmpty()) {
      receiver.line(text);
    }
    line.reset();
    skipping = false;
  }
}
