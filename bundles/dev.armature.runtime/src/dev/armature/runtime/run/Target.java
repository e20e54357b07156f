package dev.armature.runtime.run;

import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.Task;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Signals;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Statements;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.device.Hookup;
import dev.armature.runtime.driver.Connection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;

/** What a task runs on: the simulator, or a device that is fit for it. */
record Target(String driver, double rate, Optional<Device> device) {

  /**
   * Finds what the options ask for.
   *
   * @throws InputException if there is no such device, or the task cannot run on it
   */
  static Target of(Analysis analysis, Task task, RunOptions options) {
    String name = options.device();
    if (name == null) {
      return new Target(Drivers.SIMULATOR, options.rate(), Optional.empty());
    }
    Device declared = find(analysis, name);
    requireArm(analysis, task, declared);
    requireNoInputs(task, name);
    double rate = declared.getRate();
    if (rate < RunOptions.LOWEST_RATE || rate > RunOptions.HIGHEST_RATE) {
      throw new InputException(
          "bad-value",
          "The rate of " + name + " is " + Show.digits(rate, 6) + " Hz. Give one from 1 to 10000.",
          analysis.locate(declared).orElseGet(() -> SourceFile.locate(task)));
    }
    Device device = EcoreUtil.copy(declared);
    if (options.port() != null) {
      device.setPort(options.port());
    }
    return new Target(device.getDriver(), rate, Optional.of(device));
  }

  Connection connection(Chain chain, JointVector start) {
    DriverType type = DriverType.find(driver).orElseThrow();
    return device
        .map(d -> Hookup.of(type, d).withArm(chain, start))
        .orElseGet(() -> Hookup.simulation(type, chain, rate, start));
  }

  /**
   * Asks before a device moves.
   *
   * @throws InputException if the answer is no
   */
  void confirm(Task task, RunOptions options, RunListener listener) {
    if (device.isEmpty()) {
      return;
    }
    String name = device.get().getName();
    String port = device.get().getPort();
    String question =
        "Run "
            + task.getName()
            + " on "
            + name
            + " (driver '"
            + driver
            + "'"
            + (port == null ? "" : ", port " + port)
            + ") at "
            + Show.fixed(options.speed() * 100, 1)
            + " % speed? The arm will move: keep clear of it.";
    if (!listener.confirm(question)) {
      throw SourceFile.error(
          task,
          "not-confirmed",
          "The run on "
              + name
              + " was not confirmed, so nothing was moved. Answer yes, or give --yes on"
              + " the command line.");
    }
  }

  private static Device find(Analysis analysis, String name) {
    List<Device> devices = analysis.declared(Device.class);
    List<String> names = devices.stream().map(Device::getName).toList();
    Location file = Location.of(analysis.files().get(0).path());
    if (!names.contains(name)) {
      String advice =
          Spelling.advice(name, names, "Declare it: device Name(arm: ..., driver: \"...\")");
      throw new InputException(
          "no-such-device", "There is no device '" + name + "'. " + advice, file);
    }
    if (names.indexOf(name) != names.lastIndexOf(name)) {
      throw new InputException(
          "no-such-device",
          "This file and its imports have several devices called '" + name + "'. Rename one.",
          file);
    }
    return devices.get(names.indexOf(name));
  }

  private static void requireArm(Analysis analysis, Task task, Device device) {
    Arm arm =
        new Evaluator(analysis.declarations(), null)
            .given(Statements.TASK, task, task.getArguments())
            .thing("arm", Arm.class)
            .orElseThrow();
    if (arm != device.getArm()) {
      throw SourceFile.error(
          task,
          "wrong-arm",
          task.getName()
              + " is for the arm "
              + arm.getName()
              + ", but "
              + device.getName()
              + " drives "
              + device.getArm().getName()
              + ". Choose a device of the task's arm.");
    }
  }

  /** It looks at the text, since a branch that the check did not take may read one too. */
  private static void requireNoInputs(Task task, String device) {
    Set<EObject> seen = new HashSet<>();
    Deque<EObject> open = new ArrayDeque<>(List.of(task));
    while (!open.isEmpty()) {
      for (Name name : EcoreUtil2.getAllContentsOfType(open.remove(), Name.class)) {
        EObject target = name.getTarget();
        boolean signal = target instanceof Element element && Signals.isSignal(element);
        if (signal && !Signals.isOutput((Element) target)) {
          throw SourceFile.error(
              name,
              "device-input",
              "This reads the input '"
                  + ((Element) target).getName()
                  + "', but inputs cannot be read from "
                  + device
                  + " or any other device. Simulate the task, or do without the input.");
        }
        if ((signal || target instanceof Sequence) && seen.add(target)) {
          open.add(target);
        }
      }
    }
  }
}
