package dev.armature.ui.camera;

import dev.armature.runtime.sensing.PictureBroadcaster;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** The Camera view: the newest picture of each sensor that shows any. */
public final class CameraView extends ViewPart {
  private CameraCanvas canvas;

  @Override
  public void createPartControl(Composite parent) {
    canvas = new CameraCanvas(parent);
    PictureBroadcaster.addListener(canvas);
    canvas.control().addListener(SWT.Dispose, event -> PictureBroadcaster.removeListener(canvas));
  }

  @Override
  public void setFocus() {
    canvas.control().setFocus();
  }
}
