package dev.armature.driver.maestro;

import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.Channel;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Settings;
import dev.armature.serial.board.BoardDriver;
import dev.armature.serial.board.DigitalPins;
import dev.armature.serial.driver.BandwidthBudget;
import dev.armature.serial.driver.ByteQueue;
import dev.armature.serial.driver.FaultFlags;
import dev.armature.serial.driver.ServoAddressCheck;
import dev.armature.serial.driver.ServoBinding;
import java.util.List;
import java.util.Optional;

/**
 * Drives the Micro and Mini Maestros. Their polls also fetch errors, inputs and the pulses put out.
 */
public final class MaestroDriver extends BoardDriver {
  private static final List<String> ERRORS =
      List.of(
          "a serial signal error",
          "a serial overrun",
          "a full receive buffer",
          "a CRC error",
          "a malformed command",
          "a serial timeout",
          "a script stack error",
          "a script call stack error",
          "a script program counter error");

  private static final int SERIAL_TIMEOUT = 1 << 5;

  /** A channel that is an output is high from a target of 1500 microseconds. */
  private static final int HIGH = 4 * 2000;

  /** A pulse that stands this far from its target, for so many polls, has met a limit. */
  private static final int TOLERANCE = 4 * 4;

  private static final int STUCK_POLLS = 3;

  private static final String ADVICE =
      "In the Maestro Control Center, set the serial mode to USB Dual Port, and check 'Enable CRC'"
          + " and the modes of the device's channels. Use the first of the board's two ports.";

  private MaestroCommands commands = new MaestroCommands(false);
  private List<Integer> inputs = List.of();
  private ByteQueue request = new ByteQueue();
  private List<Integer> pulses = List.of();
  private List<Integer> levels = List.of();
  private int[] stuck = {};
  private boolean awaitingAnswer;
  private boolean echoes;

  @Override
  public void describe(Connection connection, Description description) {
    Settings settings = connection.settings();
    var addresses = new ServoAddressCheck("channel", 0, 23);
    describeServos(connection, description, addresses);
    DigitalPins.describe(settings, description, addresses);
    description.noFeedback();
    if (settings.flag("uart") && !connection.channels().isEmpty()) {
      prepare(connection);
      int bytes = connection.channels().size() * commands.target(0, 0).size();
      new BandwidthBudget(bytes, POLLS_PER_SECOND * request.size())
          .check(connection, description, List.of(9600, 19_200, 38_400, 57_600, 115_200));
    }
  }

  private void prepare(Connection connection) {
    commands = new MaestroCommands(connection.settings().flag("crc"));
    inputs = DigitalPins.inputs(connection.settings()).pins();
    List<Integer> servos = connection.channels().stream().map(Channel::id).toList();
    request = MaestroStatus.request(commands, servos, inputs);
    stuck = new int[servos.size()];
  }

  /**
   * A board that was left in the middle of a command gets over it at the first command byte. The
   * vendor's cure, two zeros, is not used: to a board that is in step they are an error, and drop
   * the arm.
   */
  @Override
  public void connect(Connection connection) throws DeviceFault {
    open(connection);
    prepare(connection);
    if (connection.settings().flag("uart")) {
      port().send(commands.baudDetection());
    }
    handshake(this::pollRequest, timeout(), ADVICE);
  }

  @Override
  public void enable(JointVector position) throws DeviceFault {
    handshake(this::pollRequest, timeout(), ADVICE); // errors from before now must not end the run
    port().send(ByteQueue.concat(joints(), binding -> commands.clearLimits(binding.id())));
    super.enable(position);
    if (!inputs.isEmpty() && !sendUntil(this::pollRequest, timeout(), () -> !levels.isEmpty())) {
      throw timeoutFault();
    }
  }

  @Override
  protected ByteQueue moveCommand(List<ServoBinding> bindings, double[] angles) {
    return perServo(
        bindings,
        angles,
        (binding, angle) -> commands.target(binding.id(), quarters(binding, angle)));
  }

  private int quarters(ServoBinding binding, double angle) {
    return (int) Math.round(4 * pulse(binding, angle));
  }

  @Override
  protected ByteQueue pollRequest() {
    if (awaitingAnswer && echoes) {
      port().expectEcho();
    }
    port().inbox().clear();
    awaitingAnswer = true;
    return request;
  }

  @Override
  protected void processInput(ByteQueue inbox) throws DeviceFault {
    int echo = isEnabled() ? -1 : inbox.text().lastIndexOf(request.text());
    if (echo >= 0) {
      inbox.drop(echo + request.size());
      echoes = true;
      port().expectEcho();
    }
    Optional<MaestroStatus> answer = MaestroStatus.take(inbox, joints().size(), inputs.size());
    if (answer.isEmpty()) {
      return;
    }
    markAnswered();
    MaestroStatus status = answer.get();
    checkErrors(status.errors());
    if (awaitingAnswer && isEnabled()) {
      checkPulses(status);
    }
    awaitingAnswer = false;
    pulses = status.pulses();
    if (pulses.get(0) != 0) { // among zeros, an answer may have been found a word off
      levels = status.levels();
    }
  }

  private void checkErrors(int errors) throws DeviceFault {
    if (errors == 0) {
      return;
    }
    String report =
        "The Maestro reports "
            + FaultFlags.show(errors, ERRORS)
            + ". At any error it sends every servo home, by default off, so the arm may drop. "
            + ((errors & SERIAL_TIMEOUT) == 0
                ? "Check the wiring, 'baud' and 'crc'."
                : "The end of a run is a timeout too: turn it off in the Maestro Control Center.");
    if (isEnabled()) {
      throw new DeviceFault(report);
    }
    connection().warn(report);
  }

  /** The board silently keeps each pulse within its channel's limits. */
  private void checkPulses(MaestroStatus status) throws DeviceFault {
    for (int i = 0; i < stuck.length; i++) {
      ServoBinding binding = joints().get(i);
      int output = status.pulses().get(i);
      int target = quarters(binding, goal(i));
      boolean unchanged = output == pulses.get(i);
      stuck[i] = unchanged && Math.abs(output - target) > TOLERANCE ? stuck[i] + 1 : 0;
      if (stuck[i] >= STUCK_POLLS) {
        throw binding.fault(
            "is sent a pulse of "
                + DisplayFormat.fixed(target / 4000.0, 3)
                + " ms, but the Maestro puts out "
                + DisplayFormat.fixed(output / 4000.0, 3)
                + " ms. Widen the channel's Min and Max in the Maestro Control Center, or narrow"
                + " the servo's range.");
      }
    }
  }

  @Override
  public void setOutput(String name, double value) throws DeviceFault {
    int channel = DigitalPins.outputs(settings()).pin(name);
    port().send(commands.target(channel, value == 0 ? 0 : HIGH));
  }

  @Override
  public double readInput(String name) throws DeviceFault {
    int channel = DigitalPins.inputs(settings()).pin(name);
    return levels.get(inputs.indexOf(channel)) > MaestroStatus.MAX_LEVEL / 2 ? 1 : 0;
  }

  @Override
  public void release() throws DeviceFault {
    port().send(ByteQueue.concat(bindings(), binding -> commands.target(binding.id(), 0)));
  }
}
