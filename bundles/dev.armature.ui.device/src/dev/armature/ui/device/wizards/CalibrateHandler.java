package dev.armature.ui.device.wizards;

import dev.armature.calibration.Revision;
import dev.armature.lang.Analysis;
import dev.armature.lang.edit.Refusal;
import dev.armature.scene.World;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.parts.Windows;
import dev.armature.ui.stop.StopButton;
import dev.armature.ui.view.Stage;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** Opens a wizard on the program that is on show: the device's, or with ":tool" the tool's. */
public final class CalibrateHandler extends AbstractHandler implements IExecutableExtension {
  private boolean forTool;

  @Override
  public void setInitializationData(
      IConfigurationElement element, String property, @Nullable Object data) {
    forTool = "tool".equals(data);
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Shell window = Windows.dialogParent();
    Consumer<String> refuse = why -> MessageDialog.openInformation(window, "Calibrate", why);
    Stage stage = Stage.get();
    if (stage.world().isEmpty() || stage.file().isEmpty()) {
      refuse.accept("Open a program that has an arm, and no errors.");
      return null;
    }
    Path file = stage.file().orElseThrow();
    World world = stage.world().orElseThrow();
    new Errand(window)
        .run(
            () -> read(file),
            program ->
                new Dialog(
                        window,
                        forTool ? new ToolWizard(program, world) : new DeviceWizard(program, world),
                        !forTool)
                    .open(),
            refuse);
    return null;
  }

  /** The program as its editors have it. Not for the UI thread. */
  static Analysis read(Path file) throws Refusal {
    Analysis program = Analysis.of(file, CheckService.get()::unsaved);
    Revision.requireNoError(program.diagnostics());
    return program;
  }

  /** A wizard with a stop button. One that is not modal leaves the Jog view free to use. */
  private static final class Dialog extends WizardDialog {
    private static final int LEAST_WIDTH = 700;

    Dialog(Shell parent, Wizard wizard, boolean modal) {
      super(parent, wizard);
      setModal(modal);
      setBlockOnOpen(false);
      setHelpAvailable(false);
    }

    /**
     * One that is not modal lies over the editor, and leaves the 3D view and the Jog view in sight.
     */
    @Override
    protected void initializeBounds() {
      super.initializeBounds();
      if (!isModal()) {
        Rectangle window = getParentShell().getBounds();
        int width = Math.max(LEAST_WIDTH, window.width / 2);
        getShell()
            .setBounds(
                getConstrainedShellBounds(
                    new Rectangle(
                        window.x + window.width / 12,
                        window.y + window.height / 6,
                        width,
                        getShell().getSize().y)));
      }
    }

    @Override
    protected Control createButtonBar(Composite parent) {
      var bar = new Composite(parent, SWT.NONE);
      GridLayoutFactory.fillDefaults().numColumns(2).extendedMargins(10, 0, 0, 0).applyTo(bar);
      GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
      StopButton.addTo(bar);
      GridDataFactory.swtDefaults()
          .align(SWT.END, SWT.CENTER)
          .grab(true, false)
          .applyTo(super.createButtonBar(bar));
      return bar;
    }
  }
}
