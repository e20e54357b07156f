package dev.armature.runtime.run;

import dev.armature.base.Diagnostic;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.JointVector;
import dev.armature.runtime.control.Drive;
import dev.armature.runtime.control.Period;
import dev.armature.runtime.control.SimulatedDrive;
import dev.armature.runtime.control.Startup;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.interpret.Lane;
import dev.armature.scene.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gets a run's drive going, with its arms where the task begins. */
record Departure(Equipment equipment, Recorder recorder, User user, Step start)
    implements Startup.Client<Step> {
  /** Nothing if the user stopped the run first. */
  Optional<Drive<Step>> start(boolean realTime) throws DeviceFault {
    if (!equipment.isHardware()) {
      recorder.prepare(start.stretch(), List.of());
      return Optional.of(
          new SimulatedDrive<>(
              start.passage(List.of()), equipment.rate(), realTime, user.controls()));
    }
    if (user.wantsToEnd()) {
      return Optional.empty();
    }
    List<DeviceSetup> setups = new ArrayList<>();
    for (Lane lane : start.stretch().lanes()) {
      DeviceSetup device = equipment.devices().get(setups.size());
      setups.add(
          device
              .withArm(lane.trajectory().chain(), start.joints().get(setups.size()))
              .warning(message -> user.listener().note(device.name() + ": " + message)));
      if (!device.traits().hasFeedback()) {
        user.report(
            start.site().finding(Diagnostic.Severity.WARNING, "first-jump", device.caution()));
      }
    }
    return new Startup<>(setups, start.passage(List.of()), user.controls(), this)
        .run(equipment.inputs());
  }

  @Override
  public void enabling() {
    recorder.prepare(
        start.stretch(), equipment.devices().stream().map(d -> d.traits().hasFeedback()).toList());
  }

  @Override
  public CollisionModel obstacles(int lane, List<JointVector> joints) {
    return new Crew(start.stretch().lanes().stream().map(Lane::world).toList())
        .around(lane, joints);
  }

  @Override
  public void note(String message) {
    user.listener().note(message);
  }

  @Override
  public void passed(Period<Step> period) {
    recorder.approaching(period);
  }

  @Override
  public boolean isCancelled() {
    return user.listener().isCancelled();
  }
}
