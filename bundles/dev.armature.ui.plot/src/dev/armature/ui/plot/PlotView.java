package dev.armature.ui.plot;

import dev.armature.base.Show;
import dev.armature.plot.Quantity;
import dev.armature.runtime.check.Recording;
import dev.armature.ui.app.CheckBoxes;
import dev.armature.ui.view.Stage;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageGcDrawer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;

/** The Plots view: a choice of quantities and joints, above the plots. */
public final class PlotView extends ViewPart {
  /** The room that one plot should have. */
  private static final int WIDTH = 280;

  private static final int HEIGHT = 120;

  private final Set<Quantity> quantities = EnumSet.allOf(Quantity.class);
  private final Set<String> hidden = new HashSet<>();
  private List<Map.Entry<String, RGB>> listed = List.of();
  private boolean chosen;
  private Composite joints;
  private PlotCanvas plots;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(6, 0).applyTo(parent);
    Composite kinds = row(parent);
    for (Quantity quantity : Quantity.values()) {
      Button box = box(kinds, quantity.label(), true);
      box.addListener(SWT.Selection, event -> set(quantities, quantity, box.getSelection()));
      box.addListener(SWT.Selection, event -> chosen = true);
    }
    joints = row(parent);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(joints);
    plots = new PlotCanvas(parent, this::list);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(plots.control());
    plots.control().addListener(SWT.Resize, event -> fit(kinds));
    tool("Zoom In", "zoom-in", () -> plots.zoom(1 / PlotCanvas.ZOOM_STEP));
    tool("Zoom Out", "zoom-out", () -> plots.zoom(PlotCanvas.ZOOM_STEP));
    tool("Show the Whole Task", "zoom-all", plots::showAll);
  }

  @Override
  public void setFocus() {
    plots.control().setFocus();
  }

  /** Until the user chooses, as many quantities are shown as there is room for. */
  private void fit(Composite kinds) {
    Point size = plots.control().getSize();
    int room = Math.max(1, size.x / WIDTH) * Math.max(1, size.y / HEIGHT);
    for (Quantity quantity : chosen ? List.<Quantity>of() : List.of(Quantity.values())) {
      boolean shown = quantity.ordinal() < room;
      ((Button) kinds.getChildren()[quantity.ordinal()]).setSelection(shown);
      set(quantities, quantity, shown);
    }
  }

  /** Makes a box for each joint, which is also the legend. */
  private void list(Map<String, RGB> colours) {
    setContentDescription(
        Stage.get()
            .recording()
            .filter(Recording::cutShort)
            .map(kept -> "Only the first " + Show.time(kept.duration()) + " are shown.")
            .orElse(""));
    if (!List.copyOf(colours.entrySet()).equals(listed)) {
      listed = List.copyOf(colours.entrySet());
      List.of(joints.getChildren()).forEach(Control::dispose);
      colours.forEach(this::addJoint);
      joints.getParent().layout(true, true);
    }
  }

  private void addJoint(String name, RGB colour) {
    Button box = box(joints, name, !hidden.contains(name));
    ImageGcDrawer fill =
        (gc, width, height) -> {
          gc.setBackground(new Color(colour));
          gc.fillRectangle(0, 0, width, height);
        };
    var swatch = new Image(box.getDisplay(), fill, 4, 12);
    box.setImage(swatch);
    box.addListener(SWT.Dispose, event -> swatch.dispose());
    box.addListener(SWT.Selection, event -> set(hidden, name, !box.getSelection()));
  }

  private <T> void set(Set<T> set, T member, boolean in) {
    if (in) {
      set.add(member);
    } else {
      set.remove(member);
    }
    plots.choose(List.copyOf(quantities), Set.copyOf(hidden));
  }

  private static Composite row(Composite parent) {
    var row = new Composite(parent, SWT.NONE);
    RowLayoutFactory.fillDefaults().spacing(2).applyTo(row);
    GridDataFactory.fillDefaults().applyTo(row);
    return row;
  }

  private static Button box(Composite row, String text, boolean checked) {
    Button box = CheckBoxes.create(row, text);
    box.setSelection(checked);
    return box;
  }

  private void tool(String text, String icon, Runnable work) {
    var action =
        new Action(text) {
          @Override
          public void run() {
            work.run();
          }
        };
    ResourceLocator.imageDescriptorFromBundle(getClass(), "icons/" + icon + ".svg")
        .ifPresent(action::setImageDescriptor);
    getViewSite().getActionBars().getToolBarManager().add(action);
  }
}
