package dev.armature.driver.feetech;

import dev.armature.base.Show;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.bus.BusDriver;
import dev.armature.serial.bus.Family;
import dev.armature.serial.bus.Reply;
import dev.armature.serial.bus.Steps;
import dev.armature.serial.driver.Bytes;
import dev.armature.serial.driver.Flags;
import dev.armature.serial.driver.Motor;
import java.util.List;

/** The STS3215 and its kin. Addresses are from Feetech's memory table of the STS series. */
public final class FeetechDriver extends BusDriver {
  private static final int MODEL = 3;
  private static final int RESPONSE_LEVEL = 8;
  private static final int LOWEST = 9;
  private static final int HIGHEST = 11;
  private static final int PHASE = 18;
  private static final int MODE = 33;
  private static final int TORQUE = 40;
  private static final int ACCELERATION = 41;
  private static final int GOAL = 42;
  private static final int TORQUE_LIMIT = 48;
  private static final int PRESENT = 56;
  private static final int VOLTAGE = 62;
  private static final int TEMPERATURE = 63;

  private static final int STS3215 = 777;
  private static final int SIGN = 1 << 15;

  /** The phase bit with which a speed is in steps a second, and not in fifties of them. */
  private static final int FINE_SPEED = 1 << 2;

  private static final List<String> FAULTS =
      List.of("a wrong voltage", "an encoder fault", "overheating", "overcurrent", "", "overload");

  private static final Family STS =
      new Family(
          new FeetechProtocol(),
          253,
          List.of(115_200, 128_000, 250_000, 500_000, 1_000_000),
          TORQUE,
          TORQUE,
          GOAL,
          2,
          PRESENT,
          TEMPERATURE + 1 - PRESENT,
          1);

  public FeetechDriver() {
    super(STS);
  }

  @Override
  protected String identify(Bytes table) {
    int model = table.number(MODEL, 2);
    return (model == STS3215 ? "STS3215" : "model " + model) + ", firmware " + firmware(table);
  }

  private static String firmware(Bytes table) {
    return table.at(0) + "." + table.at(1);
  }

  @Override
  protected void inspect() {
    for (Motor motor : motors()) {
      if (table(motor).number(MODEL, 2) != STS3215) {
        connection()
            .warn(
                motor.subject()
                    + " is not an STS3215 but "
                    + identify(table(motor))
                    + ". Check that it is of the STS series, with 4096 steps a turn.");
      }
    }
    List<String> versions = motors().stream().map(m -> firmware(table(m))).distinct().toList();
    if (versions.size() > 1 || versions.contains("3.9")) {
      connection()
          .warn(
              "The servos have firmware "
                  + Show.all(versions)
                  + ". Version 3.9, and mixed versions, are known to damage replies. Update all"
                  + " to 3.10 or later.");
    }
  }

  /** Two zeros mean that the servo has no limits. */
  @Override
  protected Steps limits(Bytes table) {
    int highest = table.number(HIGHEST, 2);
    return highest == 0 ? Steps.ONE_TURN : new Steps(table.number(LOWEST, 2), highest);
  }

  @Override
  protected boolean acknowledges(Bytes table) {
    return table.at(RESPONSE_LEVEL) != 0;
  }

  /** A sign and a magnitude. A servo that counts turns may report less than zero. */
  @Override
  protected int position(Bytes registers) {
    int word = registers.number(0, 2);
    return word >= SIGN ? SIGN - word : word;
  }

  @Override
  protected void checkMode(Motor motor) throws DeviceFault {
    int mode = table(motor).at(MODE);
    if (mode != 0) {
      throw new DeviceFault(
          motor.subject()
              + " is in mode "
              + mode
              + ", in which it does not go to positions. Set mode 0 with Feetech's tool.");
    }
  }

  /** A speed of 0 means full speed or none, by a phase bit, so a true limit is always given. */
  @Override
  protected void prepare(Motor motor, int goal) throws DeviceFault {
    int speed = Steps.of(motor.settings().number("speed_limit"));
    if ((table(motor).at(PHASE) & FINE_SPEED) == 0) {
      speed = Math.max(1, speed / 50);
    }
    set(motor, GOAL, new Bytes().add(goal, 2).add(0, 2).add(speed, 2));
    set(motor, ACCELERATION, Bytes.of(0)); // the greatest: the setpoints are already smooth
    if (isGripper(motor)) {
      int thousandths = (int) Math.round(1000 * motor.settings().number("gripper_torque"));
      set(motor, TORQUE_LIMIT, new Bytes().add(thousandths, 2));
    }
  }

  @Override
  protected DeviceFault fault(Motor motor, Reply present) {
    return new DeviceFault(
        motor.subject()
            + " reports "
            + Flags.show(present.error(), FAULTS)
            + ", at "
            + Show.fixed(present.data().at(VOLTAGE - PRESENT) / 10.0, 1)
            + " V and "
            + present.data().at(TEMPERATURE - PRESENT)
            + " C. Support the arm, remove the cause, and switch the power off and on.");
  }
}
