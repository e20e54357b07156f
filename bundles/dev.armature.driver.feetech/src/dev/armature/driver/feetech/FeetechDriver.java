package dev.armature.driver.feetech;

import dev.armature.base.DisplayFormat;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.bus.BusDriver;
import dev.armature.serial.bus.GoalPositionRange;
import dev.armature.serial.bus.ServoFamily;
import dev.armature.serial.bus.StatusPacket;
import dev.armature.serial.driver.ByteQueue;
import dev.armature.serial.driver.FaultFlags;
import dev.armature.serial.driver.ServoBinding;
import java.util.List;

/**
 * Drives the STS3215 and other servos of the STS series. Addresses are from Feetech's memory table
 * of the STS series.
 */
public final class FeetechDriver extends BusDriver {
  private static final int MODEL = 3;
  private static final int RESPONSE_LEVEL = 8;
  private static final int MIN_POSITION = 9;
  private static final int MAX_POSITION = 11;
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

  private static final ServoFamily STS =
      new ServoFamily(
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
  protected String identify(ByteQueue table) {
    int model = table.number(MODEL, 2);
    return (model == STS3215 ? "STS3215" : "model " + model) + ", firmware " + firmware(table);
  }

  private static String firmware(ByteQueue table) {
    return table.at(0) + "." + table.at(1);
  }

  @Override
  protected void warnAboutRegisters() {
    for (ServoBinding binding : bindings()) {
      if (table(binding).number(MODEL, 2) != STS3215) {
        warn(
            binding,
            "is not an STS3215 but "
                + identify(table(binding))
                + ". Check that it is of the STS series, with 4096 steps a turn.");
      }
    }
    List<String> versions =
        bindings().stream().map(servo -> firmware(table(servo))).distinct().toList();
    if (versions.size() > 1 || versions.contains("3.9")) {
      connection()
          .warn(
              "The servos have firmware "
                  + DisplayFormat.andList(versions)
                  + ". Version 3.9, and mixed versions, are known to damage replies. Update all"
                  + " to 3.10 or later.");
    }
  }

  /** Two zeros mean that the servo has no limits. */
  @Override
  protected GoalPositionRange limits(ByteQueue table) {
    int highest = table.number(MAX_POSITION, 2);
    return highest == 0
        ? GoalPositionRange.ONE_TURN
        : new GoalPositionRange(table.number(MIN_POSITION, 2), highest);
  }

  @Override
  protected boolean acknowledges(ByteQueue table) {
    return table.at(RESPONSE_LEVEL) != 0;
  }

  /** A sign and a magnitude. A servo that counts turns may report less than zero. */
  @Override
  protected int position(ByteQueue registers) {
    int word = registers.number(0, 2);
    return word >= SIGN ? SIGN - word : word;
  }

  @Override
  protected void checkMode(ServoBinding binding) throws DeviceFault {
    int mode = table(binding).at(MODE);
    if (mode != 0) {
      throw binding.fault(
          "is in mode "
              + mode
              + ", in which it does not go to positions. Set mode 0 with Feetech's tool.");
    }
  }

  /** A speed of 0 means full speed or none, by a phase bit, so a true limit is always given. */
  @Override
  protected void prepare(ServoBinding binding, int goal) throws DeviceFault {
    int speed = GoalPositionRange.toSteps(binding.settings().number("speed_limit"));
    if ((table(binding).at(PHASE) & FINE_SPEED) == 0) {
      speed = Math.max(1, speed / 50);
    }
    writeRegisters(binding, GOAL, new ByteQueue().add(goal, 2).add(0, 2).add(speed, 2));
    writeRegisters(
        binding, ACCELERATION, ByteQueue.of(0)); // the greatest: the setpoints are already smooth
    if (isGripper(binding)) {
      int thousandths = (int) Math.round(1000 * binding.settings().number("gripper_torque"));
      writeRegisters(binding, TORQUE_LIMIT, new ByteQueue().add(thousandths, 2));
    }
  }

  @Override
  protected DeviceFault fault(ServoBinding binding, StatusPacket present) {
    return binding.fault(
        "reports "
            + FaultFlags.show(present.error(), FAULTS)
            + ", at "
            + DisplayFormat.fixed(present.data().at(VOLTAGE - PRESENT) / 10.0, 1)
            + " V and "
            + present.data().at(TEMPERATURE - PRESENT)
            + " C. Support the arm, remove the cause, and switch the power off and on.");
  }
}
