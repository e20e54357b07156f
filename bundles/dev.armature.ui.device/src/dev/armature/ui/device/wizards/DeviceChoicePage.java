package dev.armature.ui.device.wizards;

import dev.armature.base.RefusedException;
import dev.armature.calibration.DeviceDraft;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.runtime.device.DriverType;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.ui.common.LatestResultJob;
import dev.armature.ui.device.PortField;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;

/** Chooses one of the program's devices or describes a new one, and its port. */
final class DeviceChoicePage extends CalibrationPage {
  private final DeviceWizard wizard;
  private final List<Device> devices;
  private final List<Arm> arms;
  private final String shownArm;
  private final List<DriverType> drivers =
      DriverType.installed().stream().filter(DriverType::takesServoValues).toList();
  private Combo device;
  private Text name;
  private Combo arm;
  private Combo driver;
  private PortField port;
  private LatestResultJob job;
  private boolean filling;

  DeviceChoicePage(DeviceWizard wizard, String shownArm) {
    super("Device", "Choose the device to calibrate, or make one. Plug it in and switch it on.");
    this.wizard = wizard;
    this.shownArm = shownArm;
    devices = wizard.program.declared(Device.class);
    arms = wizard.program.declared(Arm.class);
    setPageComplete(false);
  }

  @Override
  void create(Composite area) {
    Composite form = grid(area, 2);
    job = new LatestResultJob(form);
    device = choice(form, "Device:", SWT.READ_ONLY, devices.stream().map(Device::getName).toList());
    device.add("A new device");
    label(form, "Name:");
    name = new Text(form, SWT.BORDER);
    GridDataFactory.fillDefaults().applyTo(name);
    arm = choice(form, "Arm:", SWT.READ_ONLY, arms.stream().map(Arm::getName).toList());
    driver =
        choice(
            form,
            "Driver:",
            SWT.READ_ONLY,
            drivers.stream().map(d -> d.id() + ": " + d.name()).toList());
    label(form, "Port:");
    port = new PortField(form);
    device.select(
        (int) devices.stream().takeWhile(d -> !d.getArm().getName().equals(shownArm)).count());
    device.addListener(SWT.Selection, event -> fill());
    name.addListener(SWT.Modify, event -> choose());
    arm.addListener(SWT.Selection, event -> choose());
    driver.addListener(SWT.Selection, event -> choose());
    port.combo()
        .addListener(
            SWT.Modify,
            event -> {
              if (isPageComplete()) {
                wizard.setDraft(wizard.draft().withPort(port.text()));
              }
            });
    fill();
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    if (visible) {
      wizard.connection.disconnect();
    }
  }

  private Optional<Device> existing() {
    return devices.stream().skip(device.getSelectionIndex()).findFirst();
  }

  private void fill() {
    filling = true;
    setPageComplete(false);
    Optional<Device> chosen = existing();
    name.setText(chosen.map(Device::getName).orElse("MyArm"));
    arm.select(
        chosen.map(d -> arms.indexOf(d.getArm())).orElse(Math.max(0, arm.indexOf(shownArm))));
    driver.deselectAll();
    chosen.ifPresent(
        d -> driver.select(drivers.stream().map(DriverType::id).toList().indexOf(d.getDriver())));
    port.setText(chosen.map(Device::getPort).orElse(""));
    List.of(name, arm, driver).forEach(field -> field.setEnabled(chosen.isEmpty()));
    filling = false;
    choose();
  }

  private void choose() {
    if (filling) {
      return;
    }
    setPageComplete(false);
    Optional<Device> chosen = existing();
    String typed = name.getText().strip();
    int armIndex = arm.getSelectionIndex();
    int driverIndex = driver.getSelectionIndex();
    job.start(
        cancelled ->
            chosen.isPresent()
                ? DeviceDraft.of(chosen.get())
                : create(typed, armIndex, driverIndex),
        this::accept,
        e -> refuse(e.getMessage()));
  }

  /** A bad name is refused now, and not after all the measuring. */
  private DeviceDraft create(String typed, int armIndex, int driverIndex)
      throws RefusedException, DeviceFault {
    if (armIndex < 0 || driverIndex < 0) {
      throw new RefusedException("Choose the arm, and the driver for its servos.");
    }
    DeviceDraft draft =
        DeviceDraft.create(typed, arms.get(armIndex), drivers.get(driverIndex).id());
    synchronized (wizard.program) {
      draft.requireFreeName(wizard.program);
    }
    return draft;
  }

  private void accept(DeviceDraft draft) {
    DriverType type = draft.declared().type();
    port.configure("", type.isSerial());
    wizard.setDraft(draft.withPort(port.text()));
    showMessage(
        type.takesServoValues()
            ? ""
            : "The driver '"
                + type.id()
                + "' takes the joints' own values, so only the port can be set.",
        false);
    setPageComplete(true);
  }
}
