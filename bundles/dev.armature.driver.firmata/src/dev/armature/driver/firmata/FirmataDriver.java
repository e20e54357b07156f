package dev.armature.driver.firmata;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.Channel;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.board.BoardDriver;
import dev.armature.serial.board.Signals;
import dev.armature.serial.driver.Addresses;
import dev.armature.serial.driver.Bytes;
import dev.armature.serial.driver.Motor;
import dev.armature.serial.driver.Traffic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** StandardFirmata, protocol 2.4 and later. A poll asks whether a pin still drives its servo. */
public final class FirmataDriver extends BoardDriver {
  /** The Servo library's own longest pulse. It can be raised by about 500. */
  private static final int LONGEST_PULSE = 2400;

  /** Protocol 2.5, as major * 128 + minor. */
  private static final int FIRST_WITH_PULLUP = 2 << 7 | 5;

  private static final int NO_SUCH_PIN = -1;

  private final Levels levels = new Levels();
  private final Map<Integer, Bytes> states = new HashMap<>();
  private List<Integer> inputs = List.of();
  private int version;
  private boolean restarted;
  private boolean watching;
  private int polled;
  private boolean doubted;

  @Override
  public void describe(Connection connection, Description description) {
    var addresses = new Addresses("pin", 2, 127); // 0 and 1 carry the link
    describeServos(connection, description, addresses);
    Signals.describe(connection.settings(), description, addresses);
    description.noFeedback();
    int bytes = 0;
    for (Channel channel : connection.channels()) {
      bytes += Messages.pulse(channel.id(), 0).size();
    }
    Bytes poll = Messages.askState(0).add(Levels.ask(Signals.inputs(connection.settings()).pins()));
    new Traffic(bytes, POLLS_PER_SECOND * poll.size())
        .check(connection, description, List.of(57_600, 115_200));
  }

  @Override
  public void connect(Connection connection) throws DeviceFault {
    open(connection);
    inputs = Signals.inputs(connection.settings()).pins();
    greet(
        () -> Bytes.of(Messages.VERSION),
        connection.settings().number("boot_time"),
        "Upload the sketch StandardFirmata, and check 'baud' and 'boot_time'.");
    List<Integer> outputs = Signals.outputs(connection.settings()).pins();
    List<Integer> pins = new ArrayList<>(motors().stream().map(Motor::id).toList());
    pins.addAll(outputs);
    pins.addAll(inputs);
    for (int pin : pins) {
      if (!insist(() -> Messages.askState(pin), timeout(), () -> states.containsKey(pin))) {
        throw silence();
      }
      if (mode(pin) == NO_SUCH_PIN) {
        throw new DeviceFault("The board has no pin " + pin + ". Correct it in the device.");
      }
    }
    if (!inputs.isEmpty() && inputMode() == Messages.PULLUP && version < FIRST_WITH_PULLUP) {
      throw new DeviceFault("'pullup' needs Firmata 2.5. Upload a newer StandardFirmata.");
    }
    if (restarted) {
      connection.warn(
          "The board restarted when its port was opened, so its servos are off. To keep an arm up"
              + " between runs, put 10 uF between RESET and GND.");
    }
  }

  private int mode(int pin) {
    return states.getOrDefault(pin, new Bytes()).at(0);
  }

  private int inputMode() {
    return connection().settings().flag("pullup") ? Messages.PULLUP : Messages.INPUT;
  }

  @Override
  public void enable(JointVector position) throws DeviceFault {
    var setup = new Bytes();
    for (int pin : Signals.outputs(connection().settings()).pins()) {
      if (mode(pin) != Messages.OUTPUT) {
        setup.add(Messages.mode(pin, Messages.OUTPUT));
      } else if (states.get(pin).at(1) == 1) {
        levels.set(pin, true); // an earlier run has left it on
      }
    }
    inputs.forEach(pin -> setup.add(Messages.mode(pin, inputMode())));
    listen(wire().gather());
    wire().send(setup);
    watching = true;
    if (!insist(
        () -> Levels.ask(inputs), timeout(), () -> inputs.stream().allMatch(levels::knows))) {
      throw silence();
    }
    super.enable(position);
  }

  /** Each position follows its pin's attachment, so that no pulse goes out for the centre. */
  @Override
  protected Bytes start(List<Motor> motors, double[] angles) {
    var messages = new Bytes();
    for (int i = 0; i < angles.length; i++) {
      Motor motor = motors.get(i);
      int longest = Math.max(LONGEST_PULSE, width(motor, travel(motor.settings())));
      messages.add(Messages.attach(motor.id(), longest));
      messages.add(Messages.pulse(motor.id(), width(motor, angles[i])));
    }
    return messages;
  }

  @Override
  protected Bytes move(List<Motor> motors, double[] angles) {
    var messages = new Bytes();
    for (int i = 0; i < angles.length; i++) {
      messages.add(Messages.pulse(motors.get(i).id(), width(motors.get(i), angles[i])));
    }
    return messages;
  }

  private int width(Motor motor, double angle) {
    return (int) Math.round(pulse(motor, angle));
  }

  @Override
  protected Bytes poll() {
    if (!doubted) {
      polled = (polled + 1) % joints().size();
    }
    Bytes request = Messages.askState(joints().get(polled).id());
    return isEnabled() ? request.add(Levels.ask(inputs)) : request;
  }

  @Override
  protected void listen(Bytes inbox) throws DeviceFault {
    for (var next = Messages.take(inbox); next.isPresent(); next = Messages.take(inbox)) {
      Bytes message = next.get();
      int command = message.at(0);
      if (command == Messages.VERSION && message.at(1) == 2) {
        version = message.at(1) << 7 | message.at(2);
        heard();
      } else if ((command & 0xF0) == Messages.PORT) {
        notePort(command & 0x0F, message.at(1) | message.at(2) << 7);
      } else if (command == Messages.SYSEX && message.at(1) == Messages.PIN_STATE) {
        noteState(message.at(2), message.part(3, message.size()));
      } else if (command == Messages.SYSEX && message.at(1) == Messages.FIRMWARE) {
        noteRestart();
      }
    }
  }

  private void notePort(int port, int bits) throws DeviceFault {
    boolean wanted = watching && inputs.stream().anyMatch(pin -> pin / 8 == port);
    if (wanted && !levels.report(port, bits)) {
      wire().send(Messages.watchPort(port));
    }
  }

  /** One wrong mode may be noise, or the answer to a poll from before the pin was attached. */
  private void noteState(int pin, Bytes state) throws DeviceFault {
    heard();
    states.put(pin, state);
    Motor motor = joints().get(polled);
    if (!isEnabled() || pin != motor.id()) {
      return;
    }
    if (mode(pin) != Messages.SERVO && doubted) {
      throw new DeviceFault(
          motor.subject()
              + " gets no pulses: the board has restarted, or cannot drive a servo from that pin."
              + " Check the pin, and give the servos a power supply of their own.");
    }
    doubted = mode(pin) != Messages.SERVO;
  }

  /** The board names its firmware when it starts, and is never asked to. */
  private void noteRestart() throws DeviceFault {
    restarted = true;
    if (isEnabled()) {
      throw new DeviceFault(
          "The board has restarted, so no servo gets pulses. Servos that draw their current from"
              + " the board cause this: give them a power supply of their own.");
    }
  }

  /** Attaching again would interrupt the pulses of a gripper that is at work. */
  @Override
  public void setGripper(boolean closed) throws DeviceFault {
    Motor gripper = gripper();
    if (mode(gripper.id()) == Messages.SERVO) {
      wire().send(move(List.of(gripper), new double[] {gripper.jaw(closed)}));
    } else {
      super.setGripper(closed);
      states.put(gripper.id(), Bytes.of(Messages.SERVO));
    }
  }

  @Override
  public void setOutput(String name, double value) throws DeviceFault {
    wire().send(levels.set(Signals.outputs(connection().settings()).pin(name), value != 0));
  }

  @Override
  public double readInput(String name) throws DeviceFault {
    return levels.isHigh(Signals.inputs(connection().settings()).pin(name)) ? 1 : 0;
  }

  @Override
  public void release() throws DeviceFault {
    if (motors().stream().anyMatch(motor -> mode(motor.id()) == Messages.SERVO)) {
      connection().warn("Firmata may cut a servo's last pulse short, so the arm may twitch.");
    }
    var messages = new Bytes();
    motors().forEach(motor -> messages.add(Messages.mode(motor.id(), Messages.OUTPUT)));
    wire().send(messages);
  }
}
