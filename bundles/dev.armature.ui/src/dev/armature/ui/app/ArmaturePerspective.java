package dev.armature.ui.app;

import dev.armature.ui.check.ProblemsView;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.console.IConsoleConstants;

/** Files on the left, the editor with its problems in the middle, and the arm on the right. */
public final class ArmaturePerspective implements IPerspectiveFactory {
  static final String ID = "dev.armature.ui.perspective";

  private static final String SCENE = "dev.armature.ui.view.scene";
  private static final String JOG = "dev.armature.ui.jog.view";
  private static final int LOW_SCREEN = 950;

  @Override
  public void createInitialLayout(IPageLayout layout) {
    String editors = layout.getEditorArea();
    layout
        .createFolder("left", IPageLayout.LEFT, 0.14f, editors)
        .addView(IPageLayout.ID_PROJECT_EXPLORER);
    layout
        .createFolder("outline", IPageLayout.BOTTOM, 0.5f, "left")
        .addView(IPageLayout.ID_OUTLINE);
    layout.createFolder("scene", IPageLayout.RIGHT, 0.55f, editors).addView(SCENE);
    // On a low screen the 3D view is smaller, so that six joints fit with a device's row or a
    // nudge.
    boolean low = Display.getCurrent().getPrimaryMonitor().getClientArea().height < LOW_SCREEN;
    layout.createFolder("jog", IPageLayout.BOTTOM, low ? 0.535f : 0.585f, "scene").addView(JOG);
    IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.7f, editors);
    bottom.addView(ProblemsView.ID);
    bottom.addView(IConsoleConstants.ID_CONSOLE_VIEW);
    bottom.addPlaceholder(IPageLayout.ID_PROGRESS_VIEW);

    layout.addActionSet(IDebugUIConstants.LAUNCH_ACTION_SET);
    layout.addShowViewShortcut(IPageLayout.ID_PROJECT_EXPLORER);
    layout.addShowViewShortcut(ProblemsView.ID);
    layout.addShowViewShortcut(IConsoleConstants.ID_CONSOLE_VIEW);
    layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.folder");
    layout.addNewWizardShortcut("org.eclipse.ui.wizards.new.file");
  }
}
