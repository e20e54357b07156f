package dev.armature.ui.common;

import java.util.List;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;

/** The small widgets, actions, icons and colours that several views have. */
public final class WidgetSupport {
  private WidgetSupport() {}

  /** A button that does something. */
  public static Button pushButton(Composite parent, String text, String tip, Runnable action) {
    var button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.setToolTipText(tip);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  /** One whose text is shown as it stands, and whose tick can be seen in every theme. */
  public static Button checkBox(Composite parent, String text) {
    var box = new Button(parent, SWT.CHECK);
    box.setText(LegacyActionTools.escapeMnemonics(text));
    if (SWT.getPlatform().equals("gtk")) {
      // The light theme would paint the box white, and GTK's tick is white.
      box.setData("org.eclipse.e4.ui.css.disabled", true);
    }
    return box;
  }

  /** An item for a tool bar or a menu, with one of {@link IAction}'s styles. */
  public static IAction action(String label, ImageDescriptor icon, int style, Runnable work) {
    var action =
        new Action(label, style) {
          @Override
          public void run() {
            work.run();
          }
        };
    action.setToolTipText(label);
    action.setImageDescriptor(icon);
    return action;
  }

  /** Replaces the items of an editable combo box, and keeps its text. */
  public static void setItems(Combo combo, List<String> items) {
    String typed = combo.getText();
    if (replaceItems(combo, items)) {
      combo.setText(typed);
    }
  }

  /** Replaces the items of a combo box if they differ, and says whether they did. */
  public static boolean replaceItems(Combo combo, List<String> items) {
    boolean changed = !items.equals(List.of(combo.getItems()));
    if (changed) {
      combo.setItems(items.toArray(String[]::new));
    }
    return changed;
  }

  /** A combo box with these items, of which none is chosen. */
  public static Combo combo(Composite parent, int style, List<String> items) {
    var combo = new Combo(parent, style);
    replaceItems(combo, items);
    return combo;
  }

  /** The room that some text takes in a control's font. */
  public static int widthOf(String sample, Control control) {
    var gc = new GC(control);
    int width = gc.textExtent(sample).x;
    gc.dispose();
    return width;
  }

  /** {@code icons/NAME.svg} of the bundle that a class is in. */
  public static ImageDescriptor icon(Class<?> owner, String name) {
    return ResourceLocator.imageDescriptorFromBundle(owner, "icons/" + name + ".svg").orElseThrow();
  }

  /** It belongs to the workbench, and must not be disposed. */
  public static Image warningIcon() {
    return PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJS_WARN_TSK);
  }

  /** From 0xRRGGBB. */
  public static Color colour(int rgb) {
    return new Color(rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF);
  }

  public static boolean isDark(Control control) {
    return control.getBackground().getRGB().getHSB()[2] < 0.5;
  }
}
