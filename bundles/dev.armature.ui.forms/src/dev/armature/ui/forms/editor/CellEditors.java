package dev.armature.ui.forms.editor;

import dev.armature.ui.common.UiThread;
import java.util.List;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.ColumnViewerEditor;
import org.eclipse.jface.viewers.ColumnViewerEditorActivationEvent;
import org.eclipse.jface.viewers.ColumnViewerEditorActivationStrategy;
import org.eclipse.jface.viewers.ComboBoxViewerCellEditor;
import org.eclipse.jface.viewers.FocusCellHighlighter;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerEditor;
import org.eclipse.jface.viewers.TableViewerFocusCellManager;
import org.eclipse.jface.viewers.TextCellEditor;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;

/**
 * Provides the editors of a table's cells. A click, Enter or F2 begins; the arrows and Tab go from
 * cell to cell; Escape gives up.
 */
final class CellEditors {
  private final TextCellEditor text;
  private final ComboBoxViewerCellEditor choice;

  CellEditors(TableViewer viewer, Runnable escaped) {
    Table table = viewer.getTable();
    text = new TextCellEditor(table);
    text.getControl()
        .addListener(
            SWT.Traverse,
            event -> {
              if (event.detail == SWT.TRAVERSE_ESCAPE) {
                UiThread.asyncExec(table, escaped);
              }
            });
    choice = new ComboBoxViewerCellEditor(table, SWT.READ_ONLY);
    choice.setContentProvider(ArrayContentProvider.getInstance());
    choice.setActivationStyle(ComboBoxViewerCellEditor.DROP_DOWN_ON_MOUSE_ACTIVATION);
    // The list closes with the mouse, and stays open while the arrow keys go through it.
    choice
        .getControl()
        .addListener(SWT.Selection, event -> UiThread.asyncExec(() -> applyChoice(viewer)));
    var activation =
        new ColumnViewerEditorActivationStrategy(viewer) {
          @Override
          protected boolean isEditorActivationEvent(ColumnViewerEditorActivationEvent event) {
            return super.isEditorActivationEvent(event)
                || event.eventType == ColumnViewerEditorActivationEvent.KEY_PRESSED
                    && (event.keyCode == SWT.CR || event.keyCode == SWT.F2);
          }
        };
    TableViewerEditor.create(
        viewer,
        new TableViewerFocusCellManager(viewer, new FocusCellOutline(viewer)),
        activation,
        ColumnViewerEditor.TABBING_HORIZONTAL
            | ColumnViewerEditor.TABBING_MOVE_TO_ROW_NEIGHBOR
            | ColumnViewerEditor.KEYBOARD_ACTIVATION);
  }

  /** The editor for a cell with those choices, or for free text if there are none. */
  CellEditor of(List<String> choices) {
    if (choices.isEmpty()) {
      return text;
    }
    choice.setInput(choices);
    return choice;
  }

  private void applyChoice(TableViewer viewer) {
    if (choice.isActivated() && !choice.getViewer().getCCombo().getListVisible()) {
      viewer.applyEditorValue();
    }
  }

  /** Outlines the cell that the keyboard is at, and leaves the row's selection visible. */
  private static final class FocusCellOutline extends FocusCellHighlighter {
    private final Table table;

    FocusCellOutline(TableViewer viewer) {
      super(viewer);
      table = viewer.getTable();
      table.addListener(SWT.PaintItem, this::paint);
    }

    @Override
    protected void focusCellChanged(ViewerCell now, ViewerCell before) {
      table.redraw();
    }

    private void paint(Event event) {
      ViewerCell cell = getFocusCell();
      if (cell != null
          && cell.getItem() == event.item
          && cell.getColumnIndex() == event.index
          && table.isFocusControl()) {
        Rectangle bounds = cell.getBounds();
        event.gc.drawRectangle(bounds.x, event.y, bounds.width - 2, event.height - 1);
      }
    }
  }
}
