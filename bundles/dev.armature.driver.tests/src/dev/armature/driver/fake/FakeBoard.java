package dev.armature.driver.fake;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A controller board. A servo on it turns 180 degrees between pulses of 500 and 2500 µs. */
public abstract class FakeBoard extends FakeSerialDevice {
  private final Map<Integer, ServoShaft> servos = new ConcurrentHashMap<>();

  FakeBoard() throws IOException {}

  public ServoShaft servo(int channel) {
    return servos.computeIfAbsent(channel, c -> new ServoShaft(90));
  }

  /** The microseconds that a channel puts out; 0 if none. */
  public double pulse(int channel) {
    ServoShaft servo = servo(channel);
    return servo.isPowered() ? 500 + servo.goal() / 180 * 2000 : 0;
  }

  final void output(int channel, double microseconds) {
    if (microseconds > 0) {
      servo(channel).setGoal((microseconds - 500) / 2000 * 180);
    }
    servo(channel).power(microseconds > 0);
  }

  final void allOff() {
    servos.values().forEach(servo -> servo.power(false));
  }
}
