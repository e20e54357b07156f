package dev.armature.ui.jog;

import dev.armature.base.Diagnostic;
import dev.armature.kinematics.JointVector;
import dev.armature.lang.Analysis;
import dev.armature.lang.edit.Refusal;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.runtime.check.DeviceCheck;
import dev.armature.runtime.device.Calibration;
import dev.armature.runtime.device.DeviceSetup;
import dev.armature.runtime.device.Devices;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.device.Faults;
import dev.armature.ui.device.Link;
import dev.armature.ui.device.LinkButtons;
import dev.armature.ui.device.PortField;
import dev.armature.ui.parts.Widgets;
import dev.armature.ui.view.Stage;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/**
 * The row of the Jog view that connects to a device, and the mirror of that device on the stage.
 * The row is there only if the program has a device for the arm on show, or one is connected.
 */
final class RealArm {
  private final Stage stage = Stage.get();
  private final Link link = new Link();
  private final Composite row;
  private final Combo devices;
  private final PortField port;
  private final Button open;
  private final Button close;
  private List<Device> offered = List.of();
  private Link.Phase phase = Link.Phase.CLOSED;

  /** One listener hears of every change, and the other of how a connection has ended. */
  RealArm(Composite parent, Runnable listener, Consumer<Link.Status> ended) {
    row = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(7).margins(6, 2).spacing(3, 0).applyTo(row);
    GridDataFactory.fillDefaults().applyTo(row);
    devices = new Combo(row, SWT.READ_ONLY);
    devices.setToolTipText("The device to connect to");
    GridDataFactory.fillDefaults().grab(true, false).hint(90, SWT.DEFAULT).applyTo(devices);
    devices.addListener(SWT.Selection, event -> offerPort());
    port = new PortField(row);

    open = Widgets.push(row, "Open", "Open the gripper", () -> link.grip(false));
    close = Widgets.push(row, "Close", "Close the gripper", () -> link.grip(true));
    LinkButtons.addTo(row, link, this::connect); // last, so that connecting moves none of them
    row.addListener(SWT.Dispose, event -> link.disconnect());
    link.addListener(
        () -> {
          Link.Status now = link.status();
          if (now.phase() == Link.Phase.CLOSED && phase != Link.Phase.CLOSED) {
            ended.accept(now);
            if (now.trouble()) {
              Faults.show(now.message());
            }
          }
          phase = now.phase();
          if (!row.isDisposed()) {
            listener.run();
          }
        });
  }

  Link.Status status() {
    return link.status();
  }

  boolean isMoving() {
    return link.isMoving();
  }

  /** Whether another arm of the same task is chosen, whose picture alone can be jogged. */
  boolean isAside() {
    return lane() >= 0 && !isOnShow();
  }

  /** Whether a real arm is connected. */
  boolean isInUse() {
    return link.status().phase() != Link.Phase.CLOSED;
  }

  /**
   * Where an enabled arm is going or was sent, or else where the arm is. Under a load the two
   * differ, and jogging or teaching from what is measured would add that sag each time.
   */
  Optional<JointVector> target() {
    return isOnShow() ? link.target().or(link.status()::position) : Optional.empty();
  }

  void moveTo(JointVector joints) throws Refusal {
    if (link.status().phase() != Link.Phase.ENABLED) {
      throw new Refusal("Enable the arm to jog it, or disconnect to jog the picture.");
    }
    if (!isOnShow()) {
      throw new Refusal(
          "The arm on show is not the one that is connected. Go back to its program.");
    }
    link.moveTo(joints, stage.world().orElseThrow(), stage.others());
  }

  /** Brings the row and the stage up to date. */
  void refresh() {
    if (!isInUse()) {
      list();
    } else if (isOutdated()) {
      link.disconnect();
    }
    boolean enabled = link.status().phase() == Link.Phase.ENABLED;
    boolean gripper =
        link.status().setup().filter(s -> s.traits().lacksGripper().isEmpty()).isPresent();
    List.of(open, close).forEach(button -> button.setEnabled(enabled && gripper && !isMoving()));
    boolean moved = Widgets.reveal(row, isInUse() || !offered.isEmpty() && stage.pause().isEmpty());
    moved |= Widgets.reveal(port.combo(), !isInUse());
    moved |= Widgets.reveal(open, isInUse()) | Widgets.reveal(close, isInUse());
    devices.setEnabled(!isInUse());
    if (moved) {
      row.getParent().layout(true, true);
    }
    if (!isOnShow()) {
      link.halt();
    }
    int lane = lane();
    JointVector position = link.status().position().orElse(null);
    if (lane >= 0
        && position != null
        && (stage.mode() != Stage.Mode.JOGGED
            || !position.equals(stage.arms().get(lane).joints()))) {
      stage.pose(lane, position);
    }
  }

  private boolean isOnShow() {
    return lane() == stage.lane();
  }

  /** Which of the stage's arms is the one that is connected; negative for none. */
  private int lane() {
    return link.status()
        .setup()
        .filter(setup -> stage.mode() != Stage.Mode.LIVE)
        .flatMap(setup -> setup.hookup().device())
        .map(this::laneOf)
        .orElse(-1);
  }

  private int laneOf(Device device) {
    return stage.arms().stream()
        .map(arm -> identity(arm.world().arm().arm()))
        .toList()
        .indexOf(identity(device.getArm()));
  }

  /** Each check makes new objects, so an arm is known by its name and those of its joints. */
  private static List<Object> identity(Arm arm) {
    return List.of(
        arm.getName(), CompiledArm.drivenJoints(arm).stream().map(j -> j.getName()).toList());
  }

  private Stream<Device> declared() {
    return stage.file().flatMap(CheckService.get()::latest).stream()
        .flatMap(checked -> checked.model().getDevices().stream())
        .filter(device -> laneOf(device) == stage.lane());
  }

  /** Poses that were taught with the old calibration would be wrong under the new. */
  private boolean isOutdated() {
    return isOnShow()
        && link.status()
            .setup()
            .filter(
                setup ->
                    declared()
                        .anyMatch(
                            device ->
                                device.getName().equals(setup.name())
                                    && !Calibration.of(device, setup.traits())
                                        .equals(setup.calibration())))
            .isPresent();
  }

  private void list() {
    List<Device> found = declared().toList();
    if (!found.equals(offered)) {
      String chosen = devices.getText();
      offered = found;
      devices.setItems(found.stream().map(Device::getName).toArray(String[]::new));
      devices.select(Math.max(0, devices.indexOf(chosen)));
      offerPort();
    }
  }

  /** A port that the user has typed stays until another device is chosen or declares another. */
  private void offerPort() {
    if (devices.getSelectionIndex() >= 0) {
      Device device = offered.get(devices.getSelectionIndex());
      String declared = Objects.requireNonNullElse(device.getPort(), "");
      List<String> which = List.of(device.getName(), declared);
      if (!which.equals(port.combo().getData())) {
        port.combo().setData(which);
        port.setText(declared);
      }
      port.offer(
          declared, DriverType.find(device.getDriver()).filter(DriverType::isSerial).isPresent());
    }
  }

  private void connect() {
    if (offered.isEmpty()) {
      return;
    }
    Path file = stage.file().orElseThrow();
    String name = devices.getText();
    String other = port.text().isEmpty() ? null : port.text();
    link.connect(name, () -> checked(file, name, other), stage.joints().orElseThrow());
  }

  /** A device with errors is never opened. */
  private static DeviceSetup checked(Path file, String name, @Nullable String port)
      throws DeviceFault {
    Analysis analysis = Analysis.of(file, CheckService.get()::unsaved);
    requireNoError(analysis.diagnostics());
    DeviceSetup setup = DeviceSetup.of(Devices.find(analysis, name), port);
    requireNoError(DeviceCheck.of(analysis, setup));
    return setup;
  }

  private static void requireNoError(List<Diagnostic> found) throws DeviceFault {
    Optional<Diagnostic> error = found.stream().filter(Diagnostic::isError).findFirst();
    if (error.isPresent()) {
      throw new DeviceFault(
          "Correct " + error.get().location().brief() + " first. " + error.get().message());
    }
  }
}
