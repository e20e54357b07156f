package dev.armature.ui.forms.editor;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.base.Location;
import dev.armature.lang.edit.Change;
import dev.armature.lang.edit.Grid;
import dev.armature.lang.edit.Grid.Topic;
import dev.armature.lang.edit.Place;
import dev.armature.lang.edit.Sheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.forms.widgets.Form;
import org.eclipse.ui.forms.widgets.FormToolkit;
import org.jspecify.annotations.Nullable;

/** The widgets of the editor. They show a {@link Sheet}, and ask their owner for changes. */
final class ArmForm implements GridTable.Owner {
  /** The least width, in points, at which the preview stands beside the tables and not below. */
  private static final int WIDE = 1000;

  /** Who carries out what the user asks for. */
  interface Owner {
    void change(Change change);

    void choose(String arm);

    /** Opens the text at a place, or else at the arm. */
    void showText(@Nullable Location where);

    Path file();
  }

  private final Owner owner;
  private final FormToolkit toolkit;
  private final Header header;
  private final CTabFolder tabs;
  private final Preview preview;
  private final Map<Topic, GridTable> tables = new EnumMap<>(Topic.class);
  private final Map<Topic, CTabItem> pages = new EnumMap<>(Topic.class);
  private final List<Buttons> buttons = new ArrayList<>();
  private Sheet sheet = Sheet.empty(List.of());
  private Sheet.@Nullable Problem refusal;
  private String refusedEntry = "";
  private @Nullable Change accepted;

  ArmForm(Composite parent, Owner owner) {
    this.owner = owner;
    toolkit = new FormToolkit(parent.getDisplay());
    Form form = toolkit.createForm(parent);
    form.addListener(SWT.Dispose, event -> toolkit.dispose());
    header = new Header(form, toolkit, owner, this::goTo);
    form.getBody().setLayout(new FillLayout());
    var sash = new SashForm(form.getBody(), SWT.VERTICAL);
    toolkit.adapt(sash);
    tabs = new CTabFolder(sash, SWT.TOP | SWT.FLAT);
    toolkit.adapt(tabs);
    preview = new Preview(sash, toolkit);
    sash.setWeights(60, 40);
    sash.addListener(
        SWT.Resize,
        event -> {
          Point size = sash.getSize();
          sash.setOrientation(size.x >= WIDE && size.x > size.y ? SWT.HORIZONTAL : SWT.VERTICAL);
        });
    page("Joints", Topic.JOINTS).forJoints();
    page("Limits", Topic.LIMITS);
    page("Shapes", Topic.SHAPES).forShapes(owner::file);
    page("Masses", Topic.MASSES);
    page("Tool", Topic.TOOL, Topic.FRAMES).forTool();
    tabs.setSelection(0);
  }

  void show(Sheet next) {
    if (!next.arm().equals(sheet.arm())) {
      cancelEditing();
    }
    sheet = next;
    showProblemsAndCells();
    preview.show(sheet);
    Change made = accepted;
    accepted = null;
    if (made != null) {
      follow(made);
    }
    buttons.forEach(row -> row.update(sheet));
  }

  /** A change has been made, and the next sheet will show it. */
  void accept(Change change) {
    accepted = change;
    forgetRefusal();
  }

  /** Keeps a refused entry in its cell, marked, so that it can be corrected. */
  void refuse(Change change, String why) {
    Grid.Cell cell = null;
    if (change instanceof Change.Enter enter) {
      cell = sheet.cell(enter.place(), enter.field()).orElse(null);
      refusedEntry = enter.entry();
    }
    refusal = new Sheet.Problem(Severity.ERROR, why, cell, null);
    showProblemsAndCells();
  }

  @Override
  public void forgetRefusal() {
    if (refusal != null) {
      refusal = null;
      showProblemsAndCells();
    }
  }

  void finishEditing() {
    tables.values().forEach(GridTable::finishEditing);
  }

  void cancelEditing() {
    tables.values().forEach(GridTable::cancelEditing);
  }

  void setFocus() {
    tabs.getSelection().getControl().setFocus();
  }

  @Override
  public void enter(Change.Enter entry) {
    owner.change(entry);
  }

  @Override
  public void selected(@Nullable Place place) {
    preview.select(place == null ? -1 : place.joint());
    buttons.forEach(row -> row.update(sheet));
  }

  private Buttons page(String title, Topic... topics) {
    Composite body = toolkit.createComposite(tabs);
    GridLayoutFactory.fillDefaults().margins(4, 4).spacing(4, 4).applyTo(body);
    var page = new CTabItem(tabs, SWT.NONE);
    page.setText(title);
    page.setControl(body);
    for (Topic topic : topics) {
      var table = new GridTable(body, this);
      GridDataFactory.fillDefaults().grab(true, true).hint(100, 40).applyTo(table.control());
      tables.put(topic, table);
      pages.put(topic, page);
    }
    var row = new Buttons(body, toolkit, tables.get(topics[0]), owner::change);
    buttons.add(row);
    return row;
  }

  private void showProblemsAndCells() {
    List<Sheet.Problem> problems = new ArrayList<>(sheet.problems());
    problems.sort(Comparator.comparing(Sheet.Problem::severity));
    Sheet.Problem refused = refusal;
    if (refused != null) {
      problems.add(0, refused);
    }
    header.show(sheet, problems, refused != null);
    Grid.Cell cell = refused == null ? null : refused.cell();
    tables.forEach((topic, table) -> table.show(sheet.grid(topic), problems, cell, refusedEntry));
  }

  /** Selects the row that a change has added or moved. */
  private void follow(Change made) {
    GridTable joints = tables.get(Topic.JOINTS);
    if (made instanceof Change.AddJoint add) {
      joints.select(Place.joint(add.index()));
    } else if (made instanceof Change.SwapJoints swap) {
      boolean down = joints.selection().equals(Optional.of(Place.joint(swap.first())));
      joints.select(Place.joint(swap.first() + (down ? 1 : 0)));
    } else if (made instanceof Change.AddShape add) {
      sheet.grid(Topic.SHAPES).rows().stream()
          .map(Grid.Row::place)
          .filter(place -> place.body().equals(add.body()))
          .forEach(tables.get(Topic.SHAPES)::select);
    }
  }

  private void goTo(Sheet.Problem problem) {
    Grid.Cell cell = problem.cell();
    if (cell == null) {
      if (problem.location() != null) {
        owner.showText(problem.location());
      }
      return;
    }
    for (Topic topic : Topic.values()) {
      if (tables.get(topic).has(cell)) {
        tabs.setSelection(pages.get(topic));
        tables.get(topic).edit(cell);
        return;
      }
    }
  }
}
