package dev.armature.ui.forms.editor;

import dev.armature.formats.Addresses;
import dev.armature.lang.edit.Change;
import dev.armature.lang.edit.Grid;
import dev.armature.lang.edit.Place;
import dev.armature.lang.edit.Sheet;
import dev.armature.model.robot.JointType;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.forms.widgets.FormToolkit;

/** The buttons below a table, which add, remove and move its rows. */
final class Buttons {
  private final Composite row;

  private final GridTable table;
  private final Consumer<Change> changes;
  private final Map<Button, BooleanSupplier> conditions = new LinkedHashMap<>();
  private Sheet sheet = Sheet.empty(List.of());

  Buttons(Composite parent, FormToolkit toolkit, GridTable table, Consumer<Change> changes) {

    this.table = table;
    this.changes = changes;
    row = toolkit.createComposite(parent);
    RowLayoutFactory.fillDefaults().spacing(4).applyTo(row);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
  }

  void forJoints() {
    add(
        "Add Joint",
        () -> !sheet.derived(),
        () -> new Change.AddJoint(joint() < 0 ? joints() : joint() + 1, JointType.REVOLUTE));
    add(
        "Remove",
        () -> !sheet.derived() && joint() >= 0,
        () -> new Change.Remove(Place.joint(joint())));
    add("Move Up", () -> !sheet.derived() && joint() > 0, () -> new Change.SwapJoints(joint() - 1));
    add(
        "Move Down",
        () -> !sheet.derived() && joint() >= 0 && joint() + 1 < joints(),
        () -> new Change.SwapJoints(joint()));
  }

  /** Mesh paths start at the folder of {@code file}. */
  void forShapes(Supplier<Path> file) {
    Button add = button("Add Shape…", () -> !sheet.derived() || sheet.ownTool());
    var menu = new Menu(add);
    add.setMenu(menu);
    menu.addListener(SWT.Show, event -> fill(menu, file.get()));
    add.addListener(
        SWT.Selection,
        event -> {
          menu.setLocation(add.toDisplay(0, add.getSize().y));
          menu.setVisible(true);
        });
    add(
        "Remove",
        () -> table.selection().filter(place -> place.isShape() && isOwn(place.body())).isPresent(),
        () -> new Change.Remove(table.selection().orElseThrow()));
  }

  void forTool() {
    add("Add Tool", () -> !sheet.ownTool(), Change.AddTool::new);
    add("Remove Tool", () -> sheet.ownTool(), () -> new Change.Remove(Place.TOOL));
  }

  void update(Sheet shown) {
    sheet = shown;
    conditions.forEach(
        (button, when) -> button.setEnabled(!sheet.arm().isEmpty() && when.getAsBoolean()));
  }

  private void fill(Menu menu, Path file) {
    List.of(menu.getItems()).forEach(MenuItem::dispose);
    for (Grid.Row body : sheet.grid(Grid.Topic.MASSES).rows()) {
      var item = new MenuItem(menu, SWT.CASCADE);
      item.setText(LegacyActionTools.escapeMnemonics(body.label()));
      item.setEnabled(isOwn(body.place()));
      item.setMenu(new Menu(item));
      for (String kind : Change.AddShape.KINDS) {
        var choice = new MenuItem(item.getMenu(), SWT.PUSH);
        choice.setText(kind.equals("mesh") ? "mesh…" : kind);
        choice.addListener(SWT.Selection, event -> addShape(body.place(), kind, file));
      }
    }
  }

  private void addShape(Place body, String kind, Path file) {
    String mesh = "";
    if (kind.equals("mesh")) {
      var dialog = new FileDialog(row.getShell(), SWT.OPEN);
      dialog.setFilterPath(file.getParent().toString());
      dialog.setFilterExtensions(new String[] {"*.stl;*.STL"});
      String chosen = dialog.open();
      if (chosen == null) {
        return;
      }
      mesh = Addresses.relative(chosen, file);
    }
    changes.accept(new Change.AddShape(body, kind, mesh));
  }

  private boolean isOwn(Place body) {
    return body.equals(Place.TOOL) ? sheet.ownTool() : !sheet.derived();
  }

  private int joint() {
    return table.selection().map(Place::joint).orElse(-1);
  }

  private int joints() {
    return sheet.grid(Grid.Topic.JOINTS).rows().size();
  }

  private void add(String label, BooleanSupplier when, Supplier<Change> change) {
    button(label, when)
        .addListener(
            SWT.Selection,
            event -> {
              table.finishEditing();
              changes.accept(change.get());
            });
  }

  private Button button(String label, BooleanSupplier when) {
    // Not from the toolkit, whose colours would hide that it is disabled.
    var button = new Button(row, SWT.PUSH);
    button.setText(label);
    button.setEnabled(false);
    conditions.put(button, when);
    return button;
  }
}
