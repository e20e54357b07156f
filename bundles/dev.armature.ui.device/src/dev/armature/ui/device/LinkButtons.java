package dev.armature.ui.device;

import dev.armature.ui.common.WidgetSupport;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/** Connect, Enable and Release Torque. They take three cells of their parent's grid. */
public final class LinkButtons {
  private final DeviceLink link;
  private final Button connect;
  private final Button enable;
  private final Button release;

  private LinkButtons(Composite parent, DeviceLink link, Runnable opener) {
    this.link = link;
    connect =
        WidgetSupport.push(
            parent,
            "Disconnect",
            "Open or close the link. The motors stay as they are.",
            () ->
                (link.status().phase() == DeviceLink.LinkPhase.CLOSED
                        ? opener
                        : (Runnable) link::disconnect)
                    .run());
    GridDataFactory.swtDefaults()
        .hint(connect.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, SWT.DEFAULT)
        .applyTo(connect);
    enable =
        WidgetSupport.push(
            parent, "Enable…", "Turn the motors on, and let the arm be jogged", link::enable);
    release =
        WidgetSupport.push(
            parent,
            "Release Torque…",
            "Turn the motors off, to move the arm by hand",
            link::release);
  }

  /** Takes what opens the link. */
  public static void addTo(Composite parent, DeviceLink link, Runnable opener) {
    var buttons = new LinkButtons(parent, link, opener);
    link.addListener(buttons::update);
    buttons.update();
  }

  private void update() {
    if (!connect.isDisposed()) {
      DeviceLink.LinkPhase phase = link.status().phase();
      String text = phase == DeviceLink.LinkPhase.CLOSED ? "Connect" : "Disconnect";
      if (!connect.getText().equals(text)) {
        connect.setText(text);
      }
      enable.setEnabled(phase == DeviceLink.LinkPhase.CONNECTED);
      release.setEnabled(link.status().setup().isPresent());
    }
  }
}
