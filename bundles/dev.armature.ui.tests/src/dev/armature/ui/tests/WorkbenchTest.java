package dev.armature.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtensionPoint;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.navigator.CommonNavigator;
import org.eclipse.ui.wizards.IWizardCategory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WorkbenchTest {
  @RegisterExtension final Ide ide = new Ide();

  @Test
  void theFirstStartBringsTheExamples() {
    assertTrue(
        ResourcesPlugin.getWorkspace()
            .getRoot()
            .getProject("Examples")
            .getFile("bells.arm")
            .exists());
    assertEquals("Armature", Ide.page().getPerspective().getLabel());
  }

  @Test
  void menusOfferRunningAndNothingOfVersionControl() throws Exception {
    var file = ide.example("bells.arm");
    List<String> offered =
        new ArrayList<>(items(Ide.open(file).getAdapter(Control.class).getMenu()));
    offered.addAll(items(Ide.page().getWorkbenchWindow().getShell().getMenuBar()));
    var explorer = (CommonNavigator) Ide.page().showView(IPageLayout.ID_PROJECT_EXPLORER);
    explorer.selectReveal(new StructuredSelection(file));
    List<String> onFile = items(explorer.getCommonViewer().getControl().getMenu());
    offered.addAll(onFile);

    assertTrue(
        onFile.containsAll(List.of("Run As", "Debug As", "Armature Project")), onFile::toString);
    offered.retainAll(
        List.of(
            "Team",
            "Compare With",
            "Replace With",
            "Minimap",
            "Toggle Block Selection",
            "Working Set..."));
    assertEquals(List.of(), offered);
  }

  @Test
  void onlyWizardsAndViewsThatApplyAreListed() {
    var workbench = PlatformUI.getWorkbench();
    List<String> ids =
        new ArrayList<>(wizards(workbench.getImportWizardRegistry().getRootCategory()));
    Stream.of(workbench.getViewRegistry().getViews()).forEach(view -> ids.add(view.getId()));

    assertTrue(
        ids.containsAll(List.of("dev.armature.ui.forms.importUrdf", "dev.armature.ui.jog.view")),
        ids::toString);
    assertEquals(
        List.of(),
        ids.stream().filter(id -> id.matches(".*(team|Memory|Register|TaskList).*")).toList());
  }

  private static List<String> wizards(IWizardCategory category) {
    return Stream.concat(
            Stream.of(category.getWizards()).map(wizard -> wizard.getId()),
            Stream.of(category.getCategories()).flatMap(inner -> wizards(inner).stream()))
        .toList();
  }

  /** Opens a menu and those inside it, and lists what they show. */
  private static List<String> items(Menu menu) {
    menu.notifyListeners(SWT.Show, new Event());
    List<String> labels = new ArrayList<>();
    for (MenuItem item : menu.getItems()) {
      if (!item.isDisposed() && !item.getText().isEmpty()) {
        labels.add(item.getText().replaceAll("&|\t.*", ""));
        if (item.getMenu() != null) {
          labels.addAll(items(item.getMenu()));
        }
      }
    }
    menu.notifyListeners(SWT.Hide, new Event());
    return labels;
  }

  @Test
  void everyClassThatAnExtensionNamesExists() throws Exception {
    for (IExtensionPoint point : Platform.getExtensionRegistry().getExtensionPoints()) {
      loadClasses(point.getConfigurationElements());
    }
  }

  private static void loadClasses(IConfigurationElement[] elements) throws ClassNotFoundException {
    for (IConfigurationElement element : elements) {
      for (String attribute : element.getAttributeNames()) {
        String value = element.getAttribute(attribute).split(":")[0];
        if (attribute.matches("(?i).*(class|handler|delegate)")
            && value.startsWith("dev.armature.")) {
          Platform.getBundle(element.getContributor().getName()).loadClass(value);
        }
      }
      loadClasses(element.getChildren());
    }
  }
}
