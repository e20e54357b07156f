package dev.armature.runtime.control;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Setpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The supervisors of arms that move together. A fault of one stops them all. */
final class SupervisorGroup implements AutoCloseable {
  @FunctionalInterface
  interface SupervisorAction {
    void give(Supervisor supervisor) throws DeviceFault;
  }

  private final List<Supervisor> members;
  private final double rate;
  private final List<DeviceFault> unheld = Collections.synchronizedList(new ArrayList<>());
  private @Nullable TrajectorySegment<?> loaded;
  private @Nullable Thread driving;
  private long periods;

  SupervisorGroup(List<Supervisor> members) {
    this.members = List.copyOf(members);
    rate = members.get(0).setup().connection().rate();
  }

  static SupervisorGroup of(List<DeviceSetup> setups) throws DeviceFault {
    List<Supervisor> members = new ArrayList<>();
    for (DeviceSetup setup : setups) {
      members.add(Supervisor.of(setup));
    }
    return new SupervisorGroup(members);
  }

  List<Supervisor> members() {
    return members;
  }

  double rate() {
    return rate;
  }

  /** The arms that are well are held first, since the one at fault may be slow to answer. */
  void handTo(Thread thread) {
    if (thread == driving) {
      return;
    }
    driving = thread;
    for (Supervisor member : members) {
      member.handTo(thread, () -> holdAllBut(member));
    }
  }

  void obey(BooleanSupplier stop) {
    members.forEach(member -> member.obey(stop));
  }

  void each(SupervisorAction action) throws DeviceFault {
    for (Supervisor member : members) {
      give(member, action);
    }
  }

  void give(Supervisor member, SupervisorAction action) throws DeviceFault {
    try {
      action.give(member);
    } catch (DeviceFault fault) {
      throw named(member, fault);
    }
  }

  /** The fault that it is if one's call does not return, after whatever led to that call. */
  DeviceFault hangOf(Supervisor member) {
    DeviceFault hang = named(member, member.hang());
    for (Supervisor other : members) {
      if (other.firstFault().isPresent()) {
        return DeviceFaults.both(named(other, other.firstFault().get()), hang);
      }
    }
    return hang;
  }

  /** Several arms may have joints of one name. */
  private DeviceFault named(Supervisor member, DeviceFault fault) {
    return members.size() == 1 ? fault : DeviceFaults.of(member.setup().name(), fault);
  }

  List<JointVector> enable() throws DeviceFault {
    List<JointVector> positions = new ArrayList<>();
    each(member -> positions.add(member.enable()));
    return List.copyOf(positions);
  }

  /** Sends one period's setpoints, which are part of a passage. */
  void write(
      TrajectorySegment<?> segment,
      List<JointVector> positions,
      List<JointVector> velocities,
      Runnable due)
      throws DeviceFault {
    boolean other = segment != loaded;
    loaded = segment;
    periods++;
    for (int i = 0; i < members.size(); i++) {
      int armIndex = i;
      if (other) {
        members.get(i).carry(() -> segment.loads().apply(armIndex));
      }
      var setpoint = new Setpoint(periods / rate, positions.get(i), velocities.get(i));
      give(members.get(i), member -> member.write(setpoint, due));
    }
  }

  List<Optional<JointVector>> read() throws DeviceFault {
    List<Optional<JointVector>> found = new ArrayList<>();
    each(member -> found.add(member.read()));
    return List.copyOf(found);
  }

  /** Holds all but one, or with null all, whatever goes wrong on the way. */
  void holdAllBut(@Nullable Supervisor exception) {
    for (Supervisor member : members) {
      try {
        if (member != exception) {
          member.hold();
        }
      } catch (DeviceFault fault) {
        unheld.add(fault);
      }
    }
  }

  /** A fault, or none, together with the failures to hold that have not been told yet. */
  @Nullable DeviceFault explain(@Nullable DeviceFault cause) {
    DeviceFault all = cause;
    while (!unheld.isEmpty()) {
      DeviceFault next = unheld.remove(0);
      all = all == null ? next : DeviceFaults.both(all, next);
    }
    return all;
  }

  @Override
  public void close() throws DeviceFault {
    holdAllBut(null);
    for (Supervisor member : members) {
      try {
        member.close();
      } catch (DeviceFault fault) {
        unheld.add(fault);
      }
    }
    DeviceFault fault = explain(null);
    if (fault != null) {
      throw fault;
    }
  }
}
