package dev.armature.ui.forms.editor;

import dev.armature.base.Diagnostic.Severity;
import dev.armature.lang.edit.Change;
import dev.armature.lang.edit.Content;
import dev.armature.lang.edit.Field;
import dev.armature.lang.edit.Grid;
import dev.armature.lang.edit.Place;
import dev.armature.lang.edit.Sheet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.EditingSupport;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Shows a {@link Grid}, and takes entries in its cells. The viewer's elements are places. */
final class GridTable {
  /** For values that are not the row's own; legible on light and on dark. */
  private static final Color MUTED = new Color(134, 140, 148);

  private static final int NARROWEST = 64;
  private static final int WIDEST = 340;

  /** Who hears what the user does. */
  interface Owner {
    void enter(Change.Enter entry);

    void forgetRefusal();

    void selected(@Nullable Place place);
  }

  private final TableViewer viewer;
  private final CellEditors editors;
  private final Owner owner;
  private Grid grid = Grid.EMPTY;
  private List<Sheet.Problem> problems = List.of();
  private Grid.@Nullable Cell refused;
  private String refusedEntry = "";

  GridTable(Composite parent, Owner owner) {
    this.owner = owner;

    var table = new Table(parent, SWT.SINGLE | SWT.FULL_SELECTION | SWT.BORDER);
    table.setHeaderVisible(true);
    table.setLinesVisible(true);
    viewer = new TableViewer(table);
    viewer.setContentProvider(ArrayContentProvider.getInstance());
    viewer.addSelectionChangedListener(event -> owner.selected(selection().orElse(null)));
    ColumnViewerToolTipSupport.enableFor(viewer);
    editors = new CellEditors(viewer, owner::forgetRefusal);
    new TableViewerColumn(viewer, SWT.NONE)
        .setLabelProvider(
            ColumnLabelProvider.createTextProvider(
                place -> row(place).map(Grid.Row::label).orElse("")));
  }

  Table control() {
    return viewer.getTable();
  }

  /**
   * While the rows and the columns stay the same, an entry that is being typed is not disturbed.
   */
  void show(Grid next, List<Sheet.Problem> found, Grid.@Nullable Cell refusedCell, String entry) {
    if (next.equals(grid) && found.equals(problems) && entry.equals(refusedEntry)) {
      return;
    }
    boolean sameColumns = next.columns().equals(grid.columns());
    boolean sameRows = sameColumns && places(next).equals(places(grid));
    if (!sameRows) {
      cancelEditing();
    }
    grid = next;
    problems = found;
    refused = refusedCell;
    refusedEntry = entry;
    if (!sameColumns) {
      viewer.setInput(List.of());
      Stream.of(control().getColumns()).skip(1).forEach(TableColumn::dispose);
      grid.columns().forEach(this::addColumn);
    }
    if (sameRows) {
      viewer.update(places(grid).toArray(), null);
    } else {
      viewer.setInput(places(grid));
    }
    if (!viewer.isCellEditorActive()) {
      fitColumns();
    }
  }

  Optional<Place> selection() {
    return Optional.ofNullable((Place) viewer.getStructuredSelection().getFirstElement());
  }

  void select(Place place) {
    viewer.setSelection(new StructuredSelection(place), true);
  }

  boolean has(Grid.Cell cell) {
    return cell(cell.place(), cell.field()).isPresent();
  }

  void edit(Grid.Cell cell) {
    select(cell.place());
    viewer.editElement(cell.place(), grid.columns().indexOf(cell.field()) + 1);
  }

  void finishEditing() {
    viewer.applyEditorValue();
  }

  void cancelEditing() {
    viewer.cancelEditing();
  }

  private void fitColumns() {
    for (TableColumn column : control().getColumns()) {
      column.pack();
      int least = column == control().getColumn(0) ? 0 : NARROWEST;
      column.setWidth(Math.max(least, Math.min(WIDEST, column.getWidth() + 6)));
    }
  }

  private void addColumn(Field field) {
    var column = new TableViewerColumn(viewer, SWT.NONE);
    column.getColumn().setText(field.title());
    column.getColumn().setToolTipText(field.label());
    column.setLabelProvider(new Labels(field));
    column.setEditingSupport(new Editing(field));
  }

  private static List<Place> places(Grid grid) {
    return grid.rows().stream().map(Grid.Row::place).toList();
  }

  private Optional<Grid.Row> row(Object place) {
    return grid.rows().stream().filter(row -> row.place().equals(place)).findFirst();
  }

  private Optional<Grid.Cell> cell(Object place, Field field) {
    return row(place)
        .flatMap(row -> row.cells().stream().filter(c -> c.field() == field).findFirst());
  }

  private static boolean isAt(Grid.@Nullable Cell cell, Object place, Field field) {
    return cell != null && cell.place().equals(place) && cell.field() == field;
  }

  private String text(Object place, Field field) {
    return isAt(refused, place, field)
        ? refusedEntry
        : cell(place, field).map(cell -> cell.content().text()).orElse("");
  }

  private final class Labels extends StyledCellLabelProvider {
    private final Field field;

    Labels(Field field) {
      this.field = field;
    }

    /** A style range, since not every platform draws the colour of a cell itself. */
    @Override
    public void update(ViewerCell cell) {
      Object place = cell.getElement();
      cell.setText(label(place));
      cell.setImage(mark(place));
      cell.setFont(font(place));
      cell.setStyleRanges(
          new StyleRange[] {new StyleRange(0, cell.getText().length(), colour(place), null)});
      super.update(cell);
    }

    private String label(Object place) {
      String text = text(place, field);
      return state(place) == Content.State.ABSENT ? "–" : text.isEmpty() ? field.ifOmitted() : text;
    }

    private @Nullable Image mark(Object place) {
      return problem(place)
          .map(
              p ->
                  p.severity() == Severity.ERROR
                      ? ISharedImages.IMG_OBJS_ERROR_TSK
                      : ISharedImages.IMG_OBJS_WARN_TSK)
          .map(PlatformUI.getWorkbench().getSharedImages()::getImage)
          .orElse(null);
    }

    private @Nullable Color colour(Object place) {
      if (problem(place).filter(p -> p.severity() == Severity.ERROR).isPresent()) {
        return JFaceColors.getErrorText(control().getDisplay());
      }
      return state(place) == Content.State.OWN && !text(place, field).isEmpty() ? null : MUTED;
    }

    private @Nullable Font font(Object place) {
      return state(place) == Content.State.OWN
          ? null
          : JFaceResources.getFontRegistry().getItalic(JFaceResources.DEFAULT_FONT);
    }

    @Override
    public @Nullable String getToolTipText(Object place) {
      Grid.Cell cell = cell(place, field).orElse(null);
      if (cell == null) {
        return null;
      }
      boolean measured = cell.content().isEditable() && !cell.unit().isEmpty();
      String tip =
          Stream.of(
                  problem(place).map(Sheet.Problem::message).orElse(""),
                  cell.content().note(),
                  measured ? "A bare number is in " + cell.unit() + "." : "")
              .filter(line -> !line.isEmpty())
              .collect(Collectors.joining("\n"));
      return tip.isEmpty() ? null : tip;
    }

    private Content.State state(Object place) {
      return cell(place, field).map(cell -> cell.content().state()).orElse(Content.State.ABSENT);
    }

    private Optional<Sheet.Problem> problem(Object place) {
      return problems.stream().filter(problem -> isAt(problem.cell(), place, field)).findFirst();
    }
  }

  private final class Editing extends EditingSupport {
    private final Field field;

    /** What the cell held when editing began, which a newer sheet may since have replaced. */
    private String initial = "";

    Editing(Field field) {
      super(viewer);
      this.field = field;
    }

    @Override
    protected boolean canEdit(Object place) {
      return cell(place, field).filter(cell -> cell.content().isEditable()).isPresent();
    }

    @Override
    protected CellEditor getCellEditor(Object place) {
      return editors.of(cell(place, field).orElseThrow().choices());
    }

    @Override
    protected Object getValue(Object place) {
      initial = text(place, field);
      return initial;
    }

    @Override
    protected void setValue(Object place, @Nullable Object value) {
      if (value instanceof String entry && !entry.equals(initial)) {
        if (isAt(refused, place, field)
            && cell(place, field).filter(cell -> cell.content().text().equals(entry)).isPresent()) {
          owner.forgetRefusal();
        } else {
          owner.enter(new Change.Enter((Place) place, field, entry));
        }
      }
    }
  }
}
