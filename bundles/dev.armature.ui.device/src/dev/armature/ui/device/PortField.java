package dev.armature.ui.device;

import dev.armature.serial.PortFinder;
import dev.armature.serial.PortInfo;
import dev.armature.ui.parts.UiThread;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;

/** A port to type or, for a serial driver, to choose from those that the computer has. */
public final class PortField {
  private final Combo combo;
  private String declared = "";
  private boolean serial;

  public PortField(Composite parent) {
    combo = new Combo(parent, SWT.DROP_DOWN);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(120, SWT.DEFAULT)
        .applyTo(combo);
    // The adapter may have been plugged in since.
    combo.addListener(SWT.MouseEnter, event -> look());
    combo.addListener(SWT.FocusIn, event -> look());
  }

  public Combo combo() {
    return combo;
  }

  public String text() {
    return combo.getText().strip();
  }

  public void setText(String port) {
    combo.setText(port);
  }

  /** Says which port an empty field stands for, if any, and whether serial ports are listed. */
  public void offer(String declaredPort, boolean isSerial) {
    declared = declaredPort;
    serial = isSerial;
    look();
  }

  private void look() {
    if (!serial) {
      list(List.of(), "");
      return;
    }
    Display display = combo.getDisplay();
    ICoreRunnable listing =
        monitor -> {
          try {
            List<PortInfo> ports = PortFinder.list();
            UiThread.on(
                display, () -> list(ports, ports.isEmpty() ? "No serial port is plugged in." : ""));
          } catch (IOException e) {
            UiThread.on(display, () -> list(List.of(), e.getMessage()));
          }
        };
    Job.createSystem("Listing serial ports", listing).schedule();
  }

  private void list(List<PortInfo> found, String remark) {
    if (combo.isDisposed()) {
      return;
    }
    List<PortInfo> ports = serial ? found : List.of();
    List<String> lines = new ArrayList<>();
    lines.add(declared.isEmpty() ? "The port" : "The port; if empty, " + declared);
    ports.forEach(port -> lines.add(port.path() + "  " + port.description()));
    lines.add(remark);
    combo.setToolTipText(LegacyActionTools.escapeMnemonics(String.join("\n", lines).strip()));
    List<String> paths = ports.stream().map(PortInfo::path).toList();
    if (!paths.equals(List.of(combo.getItems()))) {
      String typed = combo.getText();
      combo.setItems(paths.toArray(String[]::new));
      combo.setText(typed);
    }
  }
}
