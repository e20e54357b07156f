package dev.armature.driver.lsc;

import dev.armature.base.Show;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.FoundServo;
import dev.armature.runtime.driver.Settings;
import dev.armature.serial.board.BoardDriver;
import dev.armature.serial.driver.Addresses;
import dev.armature.serial.driver.Bytes;
import dev.armature.serial.driver.Motor;
import dev.armature.serial.driver.Traffic;
import dev.armature.serial.driver.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Nothing interrupts a move of these boards, so each lasts one period. A board for bus servos is
 * polled for their positions, which take longer than a period to come: the latest are repeated.
 */
public final class LscDriver extends BoardDriver {
  private static final String ADVICE =
      "Check its power, and 'baud'. A board that appears over USB as a HID device needs a TTL"
          + " adapter on its RX and TX pins. This driver does not speak to bus servos directly.";

  /** Seconds for which a scan waits for each id. */
  private static final double SCAN_PATIENCE = 0.1;

  /** The most seconds spent on fresh positions once the link is open; a call has two. */
  private static final double LONGEST_READING = 1;

  /** How far past an end of its travel a servo may stand and still be enabled. */
  private static final double SLACK = Math.toRadians(2);

  private final Positions positions = new Positions();
  private final Map<Integer, Integer> seen = new TreeMap<>();
  private List<String> absent = List.of();
  private int readings;

  private static boolean isBus(Settings settings) {
    return settings.text("servos").equals("bus");
  }

  private boolean isBus() {
    return isBus(connection().settings());
  }

  @Override
  protected double travel(Settings settings) {
    return settings.has("travel")
        ? super.travel(settings)
        : Math.toRadians(isBus(settings) ? 240 : 180);
  }

  /** Replies count too, since the board may not take a move while it is answering. */
  @Override
  public void describe(Connection connection, Description description) {
    boolean bus = isBus(connection.settings());
    describeServos(connection, description, new Addresses("id", 0, bus ? 253 : 31));
    description.outputs(List.of(), "This driver sets no outputs.");
    if (!bus) {
      description.noFeedback();
    }
    int joints = connection.channels().size();
    int poll = bus ? (5 + joints) + (5 + 3 * joints) : 4 + 6;
    new Traffic(7 + 3 * joints, POLLS_PER_SECOND * poll)
        .check(connection, description, List.of(9600));
  }

  @Override
  public void connect(Connection connection) throws DeviceFault {
    open(connection);
    greet(LscDriver::battery, timeout(), ADVICE);
  }

  private static Bytes battery() {
    return new Message(Message.BATTERY, new Bytes()).frame();
  }

  private static Bytes about(int command, List<Motor> motors) {
    return Message.about(command, motors.stream().map(Motor::id).toList()).frame();
  }

  @Override
  protected Bytes poll() {
    return isBus() ? about(Message.POSITIONS, joints()) : battery();
  }

  @Override
  protected void listen(Bytes inbox) throws DeviceFault {
    for (var next = Message.take(inbox); next.isPresent(); next = Message.take(inbox)) {
      Message message = next.get();
      if (message.command() == Message.POSITIONS) {
        note(message.positions());
      } else if (message.command() == Message.BATTERY) {
        heard();
      } else if (isEnabled()) {
        wire().send(stopGroup());
        throw new DeviceFault(
            "The board has started a stored action group, which moves the arm by itself. Leave"
                + " its button and its gamepad alone during a run.");
      }
    }
    inbox.drop(Math.max(0, inbox.size() - (2 + 0xFF))); // no frame is longer
  }

  private static Bytes stopGroup() {
    return new Message(Message.STOP_GROUP, new Bytes()).frame();
  }

  private void note(Map<Integer, Integer> reported) {
    seen.putAll(reported);
    absent =
        joints().stream().filter(m -> !reported.containsKey(m.id())).map(Motor::label).toList();
    if (absent.isEmpty()) {
      heard();
      readings++;
      positions.offer(
          joints().stream().mapToInt(motor -> reported.get(motor.id())).toArray(),
          IntStream.range(0, isEnabled() ? joints().size() : 0)
              .map(i -> units(joints().get(i), goal(i)))
              .toArray());
    }
  }

  @Override
  protected DeviceFault silence() {
    return absent.isEmpty()
        ? super.silence()
        : new DeviceFault(
            "The board answers, but "
                + Show.all(absent)
                + " does not. Check its cable and its id.");
  }

  /** Waits for two readings that agree. */
  private boolean settle() throws DeviceFault {
    listen(wire().gather());
    positions.startAfresh();
    long deadline = Wire.after(LONGEST_READING);
    while (!positions.isConfirmed() && !Wire.hasPassed(deadline)) {
      int before = readings;
      insist(this::poll, LONGEST_READING / 5, () -> readings > before);
    }
    return positions.isConfirmed();
  }

  @Override
  public Optional<JointVector> read() throws DeviceFault {
    if (!isBus()) {
      return super.read();
    }
    int before = readings;
    if (isEnabled()) {
      super.read();
    } else if (!settle()) {
      throw readings > before + 1
          ? new DeviceFault("The servos' positions keep changing. Hold the arm still.")
          : silence();
    }
    return Optional.of(JointVector.of(angles()));
  }

  private double[] angles() {
    return IntStream.range(0, joints().size())
        .mapToDouble(i -> positions.of(i) * travel(joints().get(i).settings()) / Message.SPAN)
        .toArray();
  }

  private int units(Motor motor, double angle) {
    return (int) Math.round(isBus() ? Message.SPAN * share(motor, angle) : pulse(motor, angle));
  }

  /** A move also turns a bus servo's torque on. */
  @Override
  protected Bytes move(List<Motor> motors, double[] angles) {
    Bytes parameters = Bytes.of(angles.length).add(periodMillis(connection()), 2);
    for (int i = 0; i < angles.length; i++) {
      parameters.add(motors.get(i).id()).add(units(motors.get(i), angles[i]), 2);
    }
    return new Message(Message.MOVE, parameters).frame();
  }

  @Override
  public void enable(JointVector position) throws DeviceFault {
    for (int i = 0; i < position.size(); i++) {
      Motor motor = joints().get(i);
      double travel = travel(motor.settings());
      if (Math.abs(position.get(i) - travel * share(motor, position.get(i))) > SLACK) {
        throw new DeviceFault(
            motor.subject()
                + " stands at "
                + Show.angle(position.get(i))
                + ", outside its travel of 0 deg .. "
                + Show.angle(travel)
                + ". Move it inside by hand.");
      }
    }
    listen(wire().gather());
    wire().send(stopGroup());
    super.enable(position);
  }

  /**
   * The latest reading is too old to be a goal, so the last goal serves until a fresh one comes.
   */
  @Override
  public void hold() throws DeviceFault {
    super.hold();
    if (isBus() && isEnabled() && settle()) {
      wire().send(move(joints(), angles()));
    }
  }

  @Override
  public void release() throws DeviceFault {
    if (!isBus()) {
      throw new DeviceFault("A board for PWM servos cannot turn them off. Use its power switch.");
    }
    wire().send(about(Message.RELEASE, motors()));
  }

  @Override
  public List<FoundServo> scan(Connection connection) throws DeviceFault {
    if (!isBus(connection.settings())) {
      throw new DeviceFault("PWM servos cannot be searched for. Give their sockets as their ids.");
    }
    connect(connection);
    for (int id = 0; id <= connection.settings().whole("scan_to"); id++) {
      Integer asked = id;
      Bytes request = Message.about(Message.POSITIONS, List.of(asked)).frame();
      insist(() -> request, SCAN_PATIENCE, () -> seen.containsKey(asked));
    }
    List<FoundServo> found = new ArrayList<>();
    seen.forEach((id, at) -> found.add(new FoundServo(id, "bus servo, at " + at + " of 1000")));
    return found;
  }
}
