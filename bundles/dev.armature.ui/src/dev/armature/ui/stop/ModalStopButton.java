package dev.armature.ui.stop;

import dev.armature.runtime.control.RunControls;
import dev.armature.ui.common.UiThread;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the stop button working while a modal dialog blocks its window. While anything runs, a
 * second button lies over the first, in a shell that belongs to the dialog and so still gets mouse
 * events.
 */
final class ModalStopButton {
  private static final int MODAL = SWT.APPLICATION_MODAL | SWT.PRIMARY_MODAL | SWT.SYSTEM_MODAL;

  private final StopButton original;
  private final Display display;

  /** The modal dialogs that are open, the topmost last. */
  private final List<Shell> dialogs = new ArrayList<>();

  private @Nullable Shell overlay;

  private ModalStopButton(StopButton original) {
    this.original = original;
    display = original.getDisplay();
  }

  static void installFor(StopButton button) {
    var modalButton = new ModalStopButton(button);
    Listener listener = modalButton::shellChanged;
    for (int type : new int[] {SWT.Show, SWT.Hide, SWT.Dispose, SWT.Move}) {
      modalButton.display.addFilter(type, listener);
      button.addListener(SWT.Dispose, event -> modalButton.display.removeFilter(type, listener));
    }
    DeviceArbiter.get().addListener(button, modalButton::update);
  }

  private void shellChanged(Event event) {
    if (event.widget instanceof Shell shell && shell != overlay) {
      if (event.type != SWT.Move && (shell.getStyle() & MODAL) != 0) {
        dialogs.remove(shell);
        if (event.type == SWT.Show) {
          dialogs.add(shell);
        }
      }
      UiThread.asyncExec(this::update);
    }
  }

  private void update() {
    boolean needed = !original.isDisposed() && !dialogs.isEmpty() && !RunControls.inUse().isEmpty();
    Shell dialog = needed ? dialogs.get(dialogs.size() - 1) : null;
    Shell shell = overlay;
    if (shell != null && (shell.isDisposed() || shell.getParent() != dialog)) {
      shell.dispose();
      shell = null;
    }
    if (dialog != null) {
      if (shell == null) {
        shell = new Shell(dialog, SWT.NO_TRIM | SWT.ON_TOP | SWT.NO_FOCUS | SWT.TOOL);
        shell.setLayout(new FillLayout());
        StopButton.addTo(shell);
      }
      overlay = shell;
      shell.setBounds(display.map(original.getParent(), null, original.getBounds()));
      shell.setVisible(true);
    }
  }
}
