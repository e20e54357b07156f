package dev.armature.serial.bus;

import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.FoundServo;
import dev.armature.runtime.driver.Setpoint;
import dev.armature.serial.driver.BandwidthBudget;
import dev.armature.serial.driver.ByteQueue;
import dev.armature.serial.driver.DriverPort;
import dev.armature.serial.driver.SerialDriver;
import dev.armature.serial.driver.ServoAddressCheck;
import dev.armature.serial.driver.ServoBinding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Drives servos that report their positions. A period is one broadcast of the goals and one request
 * for the positions. Nothing is ever written to a servo's permanent memory.
 */
public abstract class BusDriver extends SerialDriver {
  /** Seconds between checks of a servo's torque switch; the servos take turns. */
  private static final double STATUS_CHECK_INTERVAL = 0.1;

  /** The most seconds that a scan waits for each id. A USB adapter may take 16 ms. */
  private static final double SCAN_TIMEOUT = 0.05;

  /** Both families keep their model and firmware within so many registers. */
  private static final int IDENTITY_SIZE = 7;

  private static final String TIMEOUT = "timeout";

  private final ServoFamily family;
  private final Map<Integer, ByteQueue> controlTables = new HashMap<>();
  private final Map<Integer, StatusPacket> latest = new HashMap<>();
  private @Nullable ServoBus bus;
  private boolean enabled;
  private long nextStatusCheck;
  private int statusChecks;

  protected BusDriver(ServoFamily family) {
    this.family = family;
  }

  /** Model and firmware, for a person, from the first registers. */
  protected abstract String identify(ByteQueue table);

  /** Warns about unexpected values in the servos' registers. */
  protected abstract void warnAboutRegisters();

  /** The goals that a servo accepts. */
  protected abstract GoalPositionRange limits(ByteQueue table);

  /** Whether a servo answers writes. */
  protected abstract boolean acknowledges(ByteQueue table);

  /** The steps of a position, from the registers that begin with it. */
  protected abstract int position(ByteQueue registers);

  /** Throws unless the servo is in a mode in which it goes to positions. */
  protected abstract void checkMode(ServoBinding binding) throws DeviceFault;

  /** Gives a servo whose torque may still be off its first goal, and what else it needs. */
  protected abstract void prepare(ServoBinding binding, int goal) throws DeviceFault;

  /** The fault that a reply with an error byte stands for. */
  protected abstract DeviceFault fault(ServoBinding binding, StatusPacket present)
      throws DeviceFault;

  /** Checks the registers that follow the torque switch. */
  protected void checkStatus(ServoBinding binding, ByteQueue registers) throws DeviceFault {}

  /** Every servo has its torque, and setpoints are about to come. */
  protected void afterEnable() throws DeviceFault {}

  /** No more setpoints will come. */
  protected void afterLastSetpoint() throws DeviceFault {}

  protected final ServoBus bus() {
    return Objects.requireNonNull(bus, "not connected");
  }

  /** A servo's registers as they were when connecting. */
  protected final ByteQueue table(ServoBinding binding) {
    return Objects.requireNonNull(controlTables.get(binding.id()));
  }

  /** Writes registers of one servo, and verifies the write. */
  protected final void writeRegisters(ServoBinding binding, int address, ByteQueue data)
      throws DeviceFault {
    bus().write(binding, address, data, acknowledges(table(binding)));
  }

  @Override
  public void describe(Connection connection, Description description) {
    new ServoAddressCheck("id", 0, family.highestId())
        .describe(connection, description, settings -> 2 * Math.PI);
    description.outputs(List.of(), "A servo bus has no outputs.");
    BusProtocol protocol = family.protocol();
    int joints = connection.channels().size();
    int servos = ServoBinding.all(connection).size();
    int empty = protocol.syncRead(0, 0, List.of()).size();
    int goals = empty + joints * (1 + family.goalWidth());
    int positions = empty + servos * (1 + protocol.replyOverhead() + family.presentSize());
    int statusCheck = empty + 1 + protocol.replyOverhead() + family.statusSize();
    new BandwidthBudget(goals + positions, statusCheck / STATUS_CHECK_INTERVAL)
        .check(connection, description, family.bauds());
  }

  private void openBus(Connection connection) throws DeviceFault {
    open(connection);
    bus = new ServoBus(port(), family.protocol(), connection.settings().number(TIMEOUT));
  }

  @Override
  public void connect(Connection connection) throws DeviceFault {
    openBus(connection);
    List<String> absent = new ArrayList<>();
    for (ServoBinding binding : bindings()) {
      StatusPacket reply = bus().readControlTable(binding.id(), family.tableSize()).orElse(null);
      if (reply == null && bus().isGarbled()) {
        throw binding.fault(
            "sends only damaged replies. New servos all have id 1 and talk over each other:"
                + " give each its own, one servo at a time. Else check the baud rate and voltage.");
      } else if (reply == null) {
        absent.add(binding.label());
      } else if (reply.data().size() != family.tableSize()) {
        throw binding.fault("lacks the registers that this driver uses. Check its model.");
      } else {
        controlTables.put(binding.id(), reply.data());
      }
    }
    if (!absent.isEmpty()) {
      throw new DeviceFault(
          "There is no answer from "
              + DisplayFormat.andList(absent)
              + " on "
              + port().describe()
              + ". Check the power supply, the cables, the ids and 'baud'.");
    }
    warnAboutRegisters();
  }

  @Override
  public Optional<JointVector> read() throws DeviceFault {
    bus().read(bindings(), family.presentAddress(), family.presentSize(), this::storeReply);
    for (ServoBinding binding : bindings()) {
      StatusPacket reply = latest(binding);
      if (reply.error() != 0) {
        throw fault(binding, reply);
      }
    }
    if (enabled && DriverPort.hasPassed(nextStatusCheck)) {
      nextStatusCheck = DriverPort.deadlineAfter(STATUS_CHECK_INTERVAL);
      checkTorque(bindings().get(statusChecks++ % bindings().size()));
    }
    double[] angles = new double[joints().size()];
    for (int i = 0; i < angles.length; i++) {
      angles[i] = GoalPositionRange.toRadians(position(latest(joints().get(i)).data()));
    }
    return Optional.of(JointVector.of(angles));
  }

  private void storeReply(StatusPacket reply) {
    latest.put(reply.id(), reply);
  }

  private StatusPacket latest(ServoBinding binding) {
    return Objects.requireNonNull(latest.get(binding.id()), "not read yet");
  }

  private void checkTorque(ServoBinding binding) throws DeviceFault {
    ByteQueue registers = bus().read(binding, family.torqueAddress(), family.statusSize());
    checkStatus(binding, registers);
    if (registers.at(0) == 0) {
      throw binding.fault(
          "has turned its torque off, as it does when it restarts. Support the arm, and"
              + " check that the power supply is strong enough.");
    }
  }

  @Override
  public void enable(JointVector position) throws DeviceFault {
    int[] goals = new int[bindings().size()];
    for (int i = 0; i < goals.length; i++) {
      ServoBinding binding = bindings().get(i);
      checkMode(binding);
      int steps =
          isGripper(binding)
              ? initialGripperGoal(binding)
              : GoalPositionRange.toSteps(position.get(i));
      goals[i] =
          limits(table(binding))
              .requireWithin(
                  binding,
                  steps,
                  "stands at ",
                  "Move it inside them by hand. If it has counted a whole turn, switch its power"
                      + " off and on.");
    }
    for (int i = 0; i < goals.length; i++) {
      prepare(bindings().get(i), goals[i]);
    }
    enabled = true;
    for (ServoBinding binding : bindings()) {
      writeRegisters(binding, family.torqueAddress(), ByteQueue.of(1));
    }
    afterEnable();
    nextStatusCheck = DriverPort.deadlineAfter(STATUS_CHECK_INTERVAL);
  }

  /** A gripper that has its torque may be holding a part, and so keeps its goal. */
  private int initialGripperGoal(ServoBinding gripper) throws DeviceFault {
    if (bus().read(gripper, family.torqueAddress(), 1).at(0) != 1) {
      return position(bus().read(gripper, family.presentAddress(), family.goalWidth()));
    }
    ByteQueue goal = bus().read(gripper, family.goalAddress(), family.goalWidth());
    return limits(table(gripper)).clamp(position(goal));
  }

  @Override
  public void write(Setpoint setpoint) throws DeviceFault {
    int[] goals = new int[joints().size()];
    for (int i = 0; i < goals.length; i++) {
      goals[i] = goal(joints().get(i), setpoint.position().get(i));
    }
    bus().syncWrite(joints(), family.goalAddress(), family.goalWidth(), goals);
  }

  private int goal(ServoBinding binding, double angle) throws DeviceFault {
    return limits(table(binding))
        .requireWithin(
            binding,
            GoalPositionRange.toSteps(angle),
            "is sent to ",
            "Keep to them in the device, or widen them with the maker's tool.");
  }

  @Override
  public void setGripper(boolean closed) throws DeviceFault {
    ServoBinding gripper = gripper();
    int goal = goal(gripper, gripper.gripperAngle(closed));
    writeRegisters(gripper, family.goalAddress(), new ByteQueue().add(goal, family.goalWidth()));
  }

  /**
   * There is no instruction to stop. The latest positions go out as goals at once, and are then
   * corrected by fresh ones. The gripper keeps its goal, and so its part.
   */
  @Override
  public void hold() throws DeviceFault {
    if (!enabled) {
      return; // a goal may turn the torque on
    }
    sendPositionsAsGoals();
    afterLastSetpoint();
    bus()
        .syncRead(joints(), family.presentAddress(), family.presentSize())
        .values()
        .forEach(this::storeReply);
    sendPositionsAsGoals();
  }

  private void sendPositionsAsGoals() throws DeviceFault {
    int[] goals =
        joints().stream()
            .mapToInt(binding -> limits(table(binding)).clamp(position(latest(binding).data())))
            .toArray();
    bus().syncWrite(joints(), family.goalAddress(), family.goalWidth(), goals);
  }

  @Override
  public void rest() throws DeviceFault {
    afterLastSetpoint();
  }

  /** Servos on the bus that are not the device's keep their torque. */
  @Override
  public void release() throws DeviceFault {
    enabled = false;
    for (ServoBinding binding : bindings()) {
      writeRegisters(binding, family.torqueAddress(), ByteQueue.of(0));
    }
  }

  /** Asks each id in turn, since the answers to a broadcast would collide. */
  @Override
  public List<FoundServo> scan(Connection connection) throws DeviceFault {
    openBus(connection);
    double timeout = Math.min(SCAN_TIMEOUT, connection.settings().number(TIMEOUT));
    List<FoundServo> found = new ArrayList<>();
    for (int id = 0; id <= connection.settings().whole("scan_to"); id++) {
      int asked = id;
      Optional<StatusPacket> reply =
          bindings().stream().anyMatch(binding -> binding.id() == asked)
              ? bus().readControlTable(id, IDENTITY_SIZE)
              : bus().probe(id, IDENTITY_SIZE, timeout);
      if (reply.isEmpty() && bus().isGarbled()) {
        reply = bus().readControlTable(id, IDENTITY_SIZE);
      }
      if (reply.isPresent()) {
        found.add(new FoundServo(id, identify(reply.get().data())));
      } else if (bus().isGarbled()) {
        found.add(new FoundServo(id, "damaged replies: several servos may have this id"));
      }
    }
    return found;
  }
}
