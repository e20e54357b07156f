package dev.armature.ui.tests.forms;

import dev.armature.ui.tests.Ide;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Widget;

/** Finds widgets by what a user reads on them, and sends them what the mouse and keys would. */
final class Widgets {
  private Widgets() {}

  static Button button(Control in, String label) {
    return Ide.widgets(in, Button.class).stream()
        .filter(button -> button.getText().replace("&", "").startsWith(label))
        .findFirst()
        .orElseThrow();
  }

  static void press(Control in, String label) throws Exception {
    Ide.await(true, button(in, label)::isEnabled);
    send(button(in, label), SWT.Selection);
  }

  /** The field that follows a label. */
  static <T> T field(Control in, String label, Class<T> type) {
    Label found =
        Ide.widgets(in, Label.class).stream()
            .filter(l -> l.getText().equals(label))
            .findFirst()
            .orElseThrow();
    List<Control> siblings = List.of(found.getParent().getChildren());
    return Ide.widgets(siblings.get(siblings.indexOf(found) + 1), type).get(0);
  }

  static void choose(Combo combo, String item) {
    combo.select(combo.indexOf(item));
    send(combo, SWT.Selection);
  }

  static void select(Table table, int row) {
    table.setSelection(row);
    var event = new Event();
    event.item = table.getItem(row);
    table.notifyListeners(SWT.Selection, event);
  }

  static List<String> headings(Table table) {
    return Stream.of(table.getColumns()).map(TableColumn::getText).toList();
  }

  static String cell(Table table, int row, String heading) {
    return row < table.getItemCount()
        ? table.getItem(row).getText(headings(table).indexOf(heading))
        : "no row";
  }

  /** Clicks a cell, types over its text and presses Enter. */
  static void enter(Table table, int row, String heading, String entry) throws Exception {
    Ide.await(true, () -> table.getItemCount() > row);
    int column = headings(table).indexOf(heading);
    table.showColumn(table.getColumn(column));
    select(table, row);
    Ide.flush();
    Rectangle bounds = table.getItem(row).getBounds(column);
    var click = new Event();
    click.button = 1;
    click.count = 1;
    click.x = bounds.x + bounds.width / 2;
    click.y = bounds.y + bounds.height / 2;
    table.notifyListeners(SWT.MouseDown, click);
    Text editor =
        Ide.widgets(table, Text.class).stream()
            .filter(text -> text.getParent() == table && text.getVisible())
            .findFirst()
            .orElseThrow();
    editor.setText(entry);
    send(editor, SWT.DefaultSelection);
  }

  static void send(Widget widget, int type) {
    widget.notifyListeners(type, new Event());
  }
}
