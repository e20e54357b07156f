package dev.armature.ui.check;

import org.eclipse.ui.views.markers.MarkerSupportView;

/**
 * Lists the diagnostics of the whole workspace. Unlike Eclipse's own, it folds none away in groups.
 */
public final class ProblemsView extends MarkerSupportView {
  public static final String ID = "dev.armature.ui.problems";

  public ProblemsView() {
    super("dev.armature.ui.findings");
  }
}
