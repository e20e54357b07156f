package dev.armature.ui.device;

import dev.armature.ui.parts.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/** Connect, Enable and Release Torque. They take three cells of their parent's grid. */
public final class LinkButtons {
  private final Link link;
  private final Button connect;
  private final Button enable;
  private final Button release;

  private LinkButtons(Composite parent, Link link, Runnable opener) {
    this.link = link;
    connect =
        Widgets.push(
            parent,
            "Disconnect",
            "Open or close the link. The motors stay as they are.",
            () ->
                (link.status().phase() == Link.Phase.CLOSED ? opener : (Runnable) link::disconnect)
                    .run());
    GridDataFactory.swtDefaults()
        .hint(connect.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, SWT.DEFAULT)
        .applyTo(connect);
    enable =
        Widgets.push(
            parent, "Enable…", "Turn the motors on, and let the arm be jogged", link::enable);
    release =
        Widgets.push(
            parent,
            "Release Torque…",
            "Turn the motors off, to move the arm by hand",
            link::release);
  }

  /** Takes what opens the link. */
  public static void addTo(Composite parent, Link link, Runnable opener) {
    var buttons = new LinkButtons(parent, link, opener);
    link.addListener(buttons::update);
    buttons.update();
  }

  private void update() {
    if (!connect.isDisposed()) {
      Link.Phase phase = link.status().phase();
      String text = phase == Link.Phase.CLOSED ? "Connect" : "Disconnect";
      if (!connect.getText().equals(text)) {
        connect.setText(text);
      }
      enable.setEnabled(phase == Link.Phase.CONNECTED);
      release.setEnabled(link.status().setup().isPresent());
    }
  }
}
