package com.example.scanner;

import dev.armature.kinematics.JointVector;
import dev.armature.model.robot.Named;
import dev.armature.model.robot.util.RobotSwitch;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.FoundServo;
import dev.armature.runtime.driver.Setpoint;
import java.util.List;
import java.util.Optional;

/** Answers a scan, which the generated driver does not, and imports its packages by version. */
public final class ScanningDriver implements Driver {
  @Override
  public List<FoundServo> scan(Connection connection) {
    var names =
        new RobotSwitch<String>() {
          @Override
          public String caseNamed(Named named) {
            return named.getName();
          }
        };
    return List.of(new FoundServo(1, names.doSwitch(connection.device().orElseThrow())));
  }

  @Override
  public void connect(Connection connection) {}

  @Override
  public Optional<JointVector> read() {
    return Optional.empty();
  }

  @Override
  public void enable(JointVector position) {}

  @Override
  public void write(Setpoint setpoint) {}

  @Override
  public void hold() {}

  @Override
  public void close() {}
}
