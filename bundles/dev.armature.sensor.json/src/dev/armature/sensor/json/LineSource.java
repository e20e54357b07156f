package dev.armature.sensor.json;

import dev.armature.runtime.sensor.SensorFault;

/** Where lines come from. It mends a broken link by itself. */
interface LineSource {
  /** How long {@link #receive} waits for bytes. */
  int WAIT_MILLIS = 100;

  /** Takes what an inlet receives. */
  interface LineReceiver {
    void line(String text);

    void tooLong();

    void warn(String message);
  }

  /** Passes on the lines that have arrived, waiting briefly if there are none. */
  void receive() throws SensorFault;

  void close();
}
