package dev.armature.ui.camera;

import dev.armature.runtime.sensing.Pictures;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;

/** The Camera view: the newest picture of each sensor that shows any. */
public final class CameraView extends ViewPart {
  private Screen screen;

  @Override
  public void createPartControl(Composite parent) {
    screen = new Screen(parent);
    Pictures.watch(screen);
    screen.control().addListener(SWT.Dispose, event -> Pictures.unwatch(screen));
  }

  @Override
  public void setFocus() {
    screen.control().setFocus();
  }
}
