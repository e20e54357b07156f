package dev.armature.driver.dynamixel;

import dev.armature.base.DisplayFormat;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.bus.BusDriver;
import dev.armature.serial.bus.GoalPositionRange;
import dev.armature.serial.bus.ServoFamily;
import dev.armature.serial.bus.StatusPacket;
import dev.armature.serial.driver.ByteQueue;
import dev.armature.serial.driver.FaultFlags;
import dev.armature.serial.driver.ServoBinding;
import java.util.List;
import java.util.Map;

/**
 * Drives servos of the Dynamixel X series. Addresses are from the control table of the XM430-W350.
 */
public final class DynamixelDriver extends BusDriver {
  private static final int FIRMWARE = 6;
  private static final int MODE = 11;
  private static final int MAX_POSITION = 48;
  private static final int MIN_POSITION = 52;
  private static final int TORQUE = 64;
  private static final int RETURN_LEVEL = 68;
  private static final int HARDWARE_ERROR = 70;
  private static final int WATCHDOG = 98;
  private static final int GOAL_CURRENT = 102;
  private static final int PROFILE = 108;
  private static final int GOAL = 116;
  private static final int PRESENT = 132;

  private static final int POSITION_MODE = 3;
  private static final int CURRENT_LIMITED_MODE = 5;

  /** The range of goals in the modes that count turns. */
  private static final GoalPositionRange MULTI_TURN_RANGE =
      new GoalPositionRange(-1_048_575, 1_048_575);

  private static final int FIRST_WITH_WATCHDOG = 38;
  private static final double WATCHDOG_UNIT = 0.02;
  private static final int WATCHDOG_TRIPPED = 0xFF;

  private static final Map<Integer, String> MODELS = Map.of(1020, "XM430-W350", 1030, "XM430-W210");

  private static final List<String> FAULTS =
      List.of(
          "a wrong voltage",
          "",
          "overheating",
          "an encoder fault",
          "an electrical fault",
          "overload");

  private static final ServoFamily X_SERIES =
      new ServoFamily(
          new DynamixelProtocol(),
          252,
          List.of(57_600, 115_200, 1_000_000, 2_000_000, 3_000_000, 4_000_000),
          RETURN_LEVEL + 1,
          TORQUE,
          GOAL,
          4,
          PRESENT,
          4,
          WATCHDOG + 1 - TORQUE);

  private List<ServoBinding> withWatchdog = List.of();

  public DynamixelDriver() {
    super(X_SERIES);
  }

  @Override
  public void describe(Connection connection, Description description) {
    super.describe(connection, description);
    double watchdog = connection.settings().number("watchdog");
    double minimum = 2 / connection.rate();
    if (watchdog > 0 && watchdog < minimum) {
      description.problem(
          "'watchdog' is "
              + DisplayFormat.time(watchdog)
              + ", so it would trip between setpoints. Give at least "
              + DisplayFormat.time(minimum)
              + ", or 0 for none.");
    }
  }

  @Override
  protected String identify(ByteQueue table) {
    int model = table.number(0, 2);
    return MODELS.getOrDefault(model, "model " + model) + ", firmware " + table.at(FIRMWARE);
  }

  @Override
  protected void warnAboutRegisters() {
    for (ServoBinding binding : bindings()) {
      if (settings().number("watchdog") > 0 && !hasWatchdog(binding)) {
        warn(binding, "has no watchdog. Update its firmware to 38 or later.");
      }
      if (isGripper(binding) && table(binding).at(MODE) != CURRENT_LIMITED_MODE) {
        warn(
            binding,
            "grips with its whole strength, and may overload. Set its operating mode"
                + " to 5, in which 'gripper_current' applies.");
      }
    }
  }

  private boolean hasWatchdog(ServoBinding binding) {
    return table(binding).at(FIRMWARE) >= FIRST_WITH_WATCHDOG;
  }

  @Override
  protected GoalPositionRange limits(ByteQueue table) {
    return table.at(MODE) == POSITION_MODE
        ? new GoalPositionRange(table.number(MIN_POSITION, 4), table.number(MAX_POSITION, 4))
        : MULTI_TURN_RANGE;
  }

  @Override
  protected boolean acknowledges(ByteQueue table) {
    return table.at(RETURN_LEVEL) == 2;
  }

  @Override
  protected int position(ByteQueue registers) {
    return registers.number(0, 4);
  }

  @Override
  protected void checkMode(ServoBinding binding) throws DeviceFault {
    int mode = table(binding).at(MODE);
    if (mode < POSITION_MODE || mode > CURRENT_LIMITED_MODE) {
      throw binding.fault(
          "is in operating mode "
              + mode
              + ", in which it does not go to positions. Set mode 3 with Dynamixel Wizard.");
    }
  }

  /**
   * The profile is a speed or a time, by a bit of the drive mode. Zero is the one value that means
   * the same in both: follow each goal at once.
   */
  @Override
  protected void prepare(ServoBinding binding, int goal) throws DeviceFault {
    if (hasWatchdog(binding)) {
      writeRegisters(binding, WATCHDOG, ByteQueue.of(0)); // one that has tripped refuses goals
    }
    writeRegisters(binding, GOAL, new ByteQueue().add(goal, 4));
    writeRegisters(binding, PROFILE, new ByteQueue().add(0, 4).add(0, 4));
    if (isGripper(binding) && table(binding).at(MODE) == CURRENT_LIMITED_MODE) {
      writeRegisters(
          binding,
          GOAL_CURRENT,
          new ByteQueue().add(binding.settings().whole("gripper_current"), 2));
    }
  }

  @Override
  protected void afterEnable() throws DeviceFault {
    int ticks = (int) Math.ceil(settings().number("watchdog") / WATCHDOG_UNIT - 1e-9);
    if (ticks > 0) {
      withWatchdog = joints().stream().filter(this::hasWatchdog).toList();
      for (ServoBinding binding : withWatchdog) {
        writeRegisters(binding, WATCHDOG, ByteQueue.of(ticks));
      }
    }
  }

  /** Left on, the watchdog would trip as soon as the link closes. */
  @Override
  protected void afterLastSetpoint() throws DeviceFault {
    if (!withWatchdog.isEmpty()) {
      bus().syncWrite(withWatchdog, WATCHDOG, 1, new int[withWatchdog.size()]);
      withWatchdog = List.of();
    }
  }

  @Override
  protected void checkStatus(ServoBinding binding, ByteQueue registers) throws DeviceFault {
    if (registers.at(HARDWARE_ERROR - TORQUE) != 0) {
      throw shutdown(binding, registers.at(HARDWARE_ERROR - TORQUE));
    }
    if (withWatchdog.contains(binding) && registers.at(WATCHDOG - TORQUE) == WATCHDOG_TRIPPED) {
      throw binding.fault(
          "was stopped by its watchdog, since the computer paused for too long. Close"
              + " other programs, or give a longer 'watchdog'.");
    }
  }

  @Override
  protected DeviceFault fault(ServoBinding binding, StatusPacket present) throws DeviceFault {
    if ((present.error() & DynamixelProtocol.ALERT) == 0) {
      return binding.fault(
          "answers with error "
              + present.error()
              + " of protocol 2.0. Check it with Dynamixel Wizard.");
    }
    return shutdown(binding, bus().read(binding, HARDWARE_ERROR, 1).at(0));
  }

  /** The remedy is left to a person, since a reboot drops the joint. */
  private static DeviceFault shutdown(ServoBinding binding, int bits) {
    return binding.fault(
        "reports "
            + (bits == 0 ? "a hardware fault" : FaultFlags.show(bits, FAULTS))
            + ", and may have turned its torque off until it restarts. Support the arm, remove the"
            + " cause, and switch the power off and on.");
  }
}
