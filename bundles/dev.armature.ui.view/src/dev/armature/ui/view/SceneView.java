package dev.armature.ui.view;

import dev.armature.collision.Collision;
import dev.armature.render.raster.Camera;
import dev.armature.render.show.Act;
import dev.armature.render.show.Cue;
import dev.armature.scene.World;
import dev.armature.ui.parts.Widgets;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The 3D view: the stage as a picture, over a timeline. */
public final class SceneView extends ViewPart {
  public static final String ID = "dev.armature.ui.view.scene";

  private final Stage stage = Stage.get();
  private final Painter painter = new Painter();
  private final Set<Layer> layers = EnumSet.noneOf(Layer.class);
  private final Runnable listener = this::update;
  private SceneCanvas canvas;
  private Solutions solutions;
  private Timeline timeline;
  private Painter.@Nullable Shot shown;

  /** Tells one thing on show from another, but not one check of it from the next. */
  private List<Object> subject = List.of();

  @Override
  public void init(IViewSite site, @Nullable IMemento memento) throws PartInitException {
    super.init(site, memento);
    for (Layer layer : Layer.values()) {
      Boolean saved = memento == null ? null : memento.getBoolean(layer.name());
      if (saved == null ? layer.initiallyOn : saved) {
        layers.add(layer);
      }
    }
  }

  @Override
  public void saveState(IMemento memento) {
    for (Layer layer : Layer.values()) {
      memento.putBoolean(layer.name(), layers.contains(layer));
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    canvas = new SceneCanvas(parent, SWT.NONE);
    solutions = new Solutions(parent, stage, canvas, listener);
    timeline = new Timeline(parent, stage);
    GridDataFactory.fillDefaults().grab(true, true).hint(0, 0).applyTo(canvas);
    GridDataFactory.fillDefaults().hint(0, SWT.DEFAULT).applyTo(solutions);
    GridDataFactory.fillDefaults().hint(0, SWT.DEFAULT).applyTo(timeline);
    canvas.addListener(SWT.KeyDown, timeline::playOnSpace);
    addActions();
    stage.addListener(listener);
    parent.addListener(SWT.Dispose, event -> stage.removeListener(listener));
    update();
  }

  @Override
  public void setFocus() {
    canvas.setFocus();
  }

  /** Shows or hides a control of a grid, which closes up round it. */
  static void reveal(Control control, boolean visible) {
    if (Widgets.reveal(control, visible)) {
      control.requestLayout();
    }
  }

  private void addActions() {
    IToolBarManager tools = getViewSite().getActionBars().getToolBarManager();
    IMenuManager menu = getViewSite().getActionBars().getMenuManager();
    tools.add(action("Fit", "fit", IAction.AS_PUSH_BUTTON, canvas::fit));
    for (Camera.View view : Camera.View.values()) {
      String name = view.name().toLowerCase(Locale.ROOT);
      IAction look =
          action(
              capitalised(name) + " View", name, IAction.AS_PUSH_BUTTON, () -> canvas.look(view));
      tools.add(look);
      menu.add(look);
    }
    tools.add(new Separator());
    menu.add(new Separator());
    for (Layer layer : Layer.values()) {
      IAction toggle = action(layer.label, layer.icon, IAction.AS_CHECK_BOX, () -> toggle(layer));
      toggle.setChecked(layers.contains(layer));
      tools.add(toggle);
      menu.add(toggle);
    }
  }

  private void toggle(Layer layer) {
    if (!layers.remove(layer)) {
      layers.add(layer);
    }
    update();
    if (layer == Layer.WORKSPACE) {
      canvas.fit();
    }
  }

  private void update() {
    World world = stage.world().orElse(null);
    boolean solving = world != null && layers.contains(Layer.SOLUTIONS);
    reveal(solutions, solving);
    solutions.refresh(solving);
    timeline.refresh();
    if (world == null) {
      shown = null;
      canvas.setSource(null);
      canvas.setMessage(
          stage.isOutdated()
              ? "The arm will show here once the errors in this file are fixed."
              : "Open a file that has an arm or a task, and it will show here.");
      return;
    }
    Painter.Shot shot = shoot(world);
    if (!shot.equals(shown)) {
      shown = shot;
      canvas.setSource(() -> painter.paint(shot));
    }
    canvas.setMessage(shot.collision().map(SceneView::describe).orElseGet(this::remark));
    List<Object> now = List.of(stage.file(), stage.act().map(Act::name), stage.isOwnWorld());
    if (!now.equals(subject)) {
      subject = now;
      canvas.fit();
    }
  }

  private Painter.Shot shoot(World world) {
    return new Painter.Shot(
        world,
        solutions.behind().or(stage::joints).orElseThrow(),
        stage.others(),
        stage.arms().get(0).sighted(),
        stage.collision(),
        stage.act().filter(act -> stage.isOwnWorld()).map(Act::entries).orElse(List.of()),
        stage.cue().filter(cue -> stage.isOwnWorld()).map(Cue::pass).orElse(List.of()),
        solutions.branches(),
        solutions.pointedAt(),
        Set.copyOf(layers));
  }

  private String remark() {
    return switch (stage.mode()) {
      case LIVE -> stage.pause().isPresent() ? "Live: waiting for you in the Jog view" : "Live";
      case JOGGED -> stage.task().isPresent() ? "Off the timeline" : "";
      case TIMELINE ->
          stage.isOutdated() ? "The text has errors. This is its last good version." : "";
    };
  }

  private static String describe(Collision collision) {
    String verb = collision.certain() ? " hits " : " may hit ";
    return capitalised(collision.first()) + verb + collision.second() + ".";
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private static IAction action(String label, String icon, int style, Runnable work) {
    return Widgets.action(label, Widgets.icon(SceneView.class, icon), style, work);
  }
}
