package com.example.acmedriver;

import dev.armature.kinematics.JointVector;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Drives a controller that answers each line with one line. Values are in radians and metres.
 *
 * <pre>
 * GOAL 0.1 0.2 0.3   OK               where the joints go while their motors are on
 * POWER 1            OK               turns the motors on; 0 turns them off
 * WHERE              OK 0.1 0.2 0.3
 * any of these       ERROR text       the controller has a fault
 * </pre>
 */
public final class AcmeDriver implements Driver {
  private Link link;
  private int joints;

  @Override
  public void describe(Connection connection, Description description) {
    if (!Link.isAddress(connection.port().orElse(""))) {
      description.problem("Give the controller's address, such as port: \"192.168.0.5:5020\".");
    }
    description.noGripper("This controller has none. Simulate the task.");
    description.outputs(List.of(), "This controller has none. Simulate the task.");
  }

  @Override
  public void connect(Connection connection) throws DeviceFault {
    joints = connection.chain().size();
    link = new Link(connection.port().orElse(""), connection.settings().number("timeout"));
  }

  @Override
  public Optional<JointVector> read() throws DeviceFault {
    String answer = link.ask("WHERE");
    try {
      double[] values = Arrays.stream(answer.split(" ")).mapToDouble(Double::parseDouble).toArray();
      if (values.length != joints) {
        throw new DeviceFault(
            "The controller has " + values.length + " joints, not " + joints + ". Check the arm.");
      }
      return Optional.of(JointVector.of(values));
    } catch (NumberFormatException e) {
      throw new DeviceFault("'" + answer + "' is no position. Check the address.", e);
    }
  }

  /** The goal comes first: with an old one, the arm would leap as the motors come on. */
  @Override
  public void enable(JointVector position) throws DeviceFault {
    aim(position);
    link.ask("POWER 1");
  }

  @Override
  public void write(Setpoint setpoint) throws DeviceFault {
    aim(setpoint.position());
  }

  /** Where the arm is, not where it was going: it may have run into something. */
  @Override
  public void hold() throws DeviceFault {
    aim(read().orElseThrow());
  }

  @Override
  public void release() throws DeviceFault {
    link.ask("POWER 0");
  }

  @Override
  public void close() throws DeviceFault {
    if (link != null) {
      link.close();
    }
  }

  private void aim(JointVector goal) throws DeviceFault {
    link.ask(
        Arrays.stream(goal.toArray())
            .mapToObj(Double::toString)
            .collect(Collectors.joining(" ", "GOAL ", "")));
  }
}
