package dev.armature.driver.ssc32;

import dev.armature.runtime.driver.Channel;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.board.BoardDriver;
import dev.armature.serial.driver.Addresses;
import dev.armature.serial.driver.Bytes;
import dev.armature.serial.driver.Motor;
import dev.armature.serial.driver.Traffic;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Speaks lines of text, each with one kind of command and a carriage return at its end.
 *
 * <pre>
 * VER                   SSC32-V2.50USB
 * #0P1500#1P1600        pulses in microseconds, at once
 * #0P1510#1P1590T20     the same, spread over 20 ms; a channel's first command cannot be
 * STOP 0                stay at the present pulse
 * #0P0                  no pulses
 * </pre>
 */
public final class Ssc32Driver extends BoardDriver {
  private static final String POLL = "VER\r";
  private static final String ANSWER = "SSC";

  /** In ASCII only: the byte of a German sharp s, which is noise, has "SS" as its upper case. */
  private static final Pattern ANY_CASE = Pattern.compile(ANSWER, Pattern.CASE_INSENSITIVE);

  /** Makes the board forget a line that another program has left unfinished. */
  private static final int ESCAPE = 0x1B;

  @Override
  public void describe(Connection connection, Description description) {
    describeServos(connection, description, new Addresses("channel", 0, 31));
    description.noFeedback();
    description.outputs(List.of(), "This driver sets no outputs.");
    int bytes = ending(connection).length();
    for (Channel channel : connection.channels()) {
      bytes += command(channel.id(), 2500).length();
    }
    new Traffic(bytes, POLLS_PER_SECOND * POLL.length())
        .check(connection, description, List.of(9600, 38_400, 115_200));
  }

  @Override
  public void connect(Connection connection) throws DeviceFault {
    open(connection);
    wire().send(Bytes.of(ESCAPE));
    greet(
        this::poll, timeout(), "Check its power, and that 'baud' is the rate set with its button.");
  }

  private static String command(int channel, long pulse) {
    return "#" + channel + "P" + pulse;
  }

  private static String ending(Connection connection) {
    return "T" + periodMillis(connection) + "\r";
  }

  private Bytes pulses(List<Motor> motors, double[] angles) {
    var line = new Bytes();
    for (int i = 0; i < angles.length; i++) {
      line.add(command(motors.get(i).id(), Math.round(pulse(motors.get(i), angles[i]))));
    }
    return line;
  }

  @Override
  protected Bytes start(List<Motor> motors, double[] angles) {
    return pulses(motors, angles).add("\r");
  }

  @Override
  protected Bytes move(List<Motor> motors, double[] angles) {
    return pulses(motors, angles).add(ending(connection()));
  }

  /** Unlike the one-byte answers to Q and QP, the version cannot be mistaken for noise or echo. */
  @Override
  protected Bytes poll() {
    return new Bytes().add(POLL);
  }

  @Override
  protected void listen(Bytes inbox) {
    if (ANY_CASE.matcher(inbox.text()).find()) {
      heard();
    }
    inbox.drop(Math.max(0, inbox.size() - (ANSWER.length() - 1)));
  }

  @Override
  public void hold() throws DeviceFault {
    if (isEnabled()) {
      var lines = new Bytes();
      joints().forEach(motor -> lines.add("STOP " + motor.id() + "\r"));
      wire().send(lines);
    }
  }

  @Override
  public void release() throws DeviceFault {
    var lines = new Bytes();
    motors().forEach(motor -> lines.add(command(motor.id(), 0) + "\r"));
    wire().send(lines);
  }
}
