package dev.armature.ui.device;

import dev.armature.ui.common.WidgetSupport;
import dev.armature.ui.device.ManualConnection.ConnectionPhase;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/**
 * Provides the buttons Connect, Enable and Release Torque, which take three cells of their parent's
 * grid.
 */
public final class ConnectionButtons {
  private final ManualConnection connection;
  private final Button connect;
  private final Button enable;
  private final Button release;

  private ConnectionButtons(Composite parent, ManualConnection connection, Runnable opener) {
    this.connection = connection;
    connect =
        WidgetSupport.pushButton(
            parent,
            "Disconnect",
            "Open or close the connection. The motors stay as they are.",
            () ->
                (connection.status().phase() == ConnectionPhase.CLOSED
                        ? opener
                        : (Runnable) connection::disconnect)
                    .run());
    GridDataFactory.swtDefaults()
        .hint(connect.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, SWT.DEFAULT)
        .applyTo(connect);
    enable =
        WidgetSupport.pushButton(
            parent, "Enable…", "Turn the motors on, and let the arm be jogged", connection::enable);
    release =
        WidgetSupport.pushButton(
            parent,
            "Release Torque…",
            "Turn the motors off, to move the arm by hand",
            connection::release);
  }

  /** Adds the buttons. The Connect button calls {@code opener}. */
  public static void addTo(Composite parent, ManualConnection connection, Runnable opener) {
    var buttons = new ConnectionButtons(parent, connection, opener);
    connection.addListener(buttons::update);
    buttons.update();
  }

  private void update() {
    if (!connect.isDisposed()) {
      ConnectionPhase phase = connection.status().phase();
      String text = phase == ConnectionPhase.CLOSED ? "Connect" : "Disconnect";
      if (!connect.getText().equals(text)) {
        connect.setText(text);
      }
      enable.setEnabled(phase == ConnectionPhase.CONNECTED);
      release.setEnabled(connection.status().setup().isPresent());
    }
  }
}
