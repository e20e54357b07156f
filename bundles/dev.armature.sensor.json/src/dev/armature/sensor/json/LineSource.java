package dev.armature.sensor.json;

import dev.armature.runtime.sensor.SensorFault;

/**
 * Supplies lines of text from a serial port or a socket. It reconnects by itself when the link
 * breaks.
 */
interface LineSource {
  /** How long {@link #receive} waits for bytes. */
  int WAIT_MILLIS = 100;

  /** Receives the lines and the warnings of a source. */
  interface LineReceiver {
    void line(String text);

    void tooLong();

    void warn(String message);
  }

  /** Passes on the lines that have arrived, waiting briefly if there are none. */
  void receive() throws SensorFault;

  void close();
}
