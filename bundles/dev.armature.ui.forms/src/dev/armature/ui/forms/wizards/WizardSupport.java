package dev.armature.ui.forms.wizards;

import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import dev.armature.ui.common.WorkbenchWindows;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.jspecify.annotations.Nullable;

/** Provides the steps that all the wizards take when they begin and when they finish. */
final class WizardSupport {
  private static final int MAX_LISTED = 5;

  /** Writes files. It may end with an {@link OperationCanceledException}. */
  interface WizardOperation {
    void run(IProgressMonitor monitor) throws IOException, CoreException;
  }

  private WizardSupport() {}

  /** What is selected, or else the file that is being edited. */
  static Optional<IResource> selectedResource(IStructuredSelection selection) {
    IEditorPart editor = WorkbenchWindows.current().getActivePage().getActiveEditor();
    return Optional.ofNullable(Adapters.adapt(selection.getFirstElement(), IResource.class))
        .or(
            () ->
                Optional.ofNullable(editor).map(e -> ResourceUtil.getResource(e.getEditorInput())));
  }

  /** Asks, if any of the files is there already. */
  static boolean confirmOverwrite(WizardPage page, Collection<Path> files) {
    List<String> existing =
        files.stream().filter(Files::exists).map(file -> file.getFileName().toString()).toList();
    if (existing.isEmpty()) {
      return true;
    }
    String question =
        existing.size() == 1
            ? existing.get(0) + " exists already. Replace it?"
            : (existing.size() > MAX_LISTED
                    ? existing.get(0) + " and " + (existing.size() - 1) + " more files"
                    : DisplayFormat.andList(existing))
                + " exist already. Replace them?";
    // Keeping is the default, so that a second Enter loses nothing.
    return MessageDialog.open(
            MessageDialog.QUESTION,
            page.getShell(),
            page.getTitle(),
            question,
            SWT.SHEET,
            "Keep",
            "Replace")
        == 1;
  }

  /** Works off the UI thread as one change of the workspace. A failure shows in the page. */
  static boolean run(WizardPage page, WizardOperation operation) {
    try {
      page.getWizard()
          .getContainer()
          .run(
              true,
              true,
              monitor -> {
                try {
                  ResourcesPlugin.getWorkspace().run(inner -> attempt(operation, inner), monitor);
                } catch (CoreException e) {
                  throw new InvocationTargetException(e);
                }
              });
      return true;
    } catch (InvocationTargetException e) {
      if (!(e.getCause() instanceof CoreException || e.getCause() instanceof InputException)) {
        ILog.get().error(page.getTitle() + " failed", e.getCause());
      }
      page.setErrorMessage(e.getCause().getMessage());
    } catch (InterruptedException cancelled) {
      page.setMessage("Cancelled. No file was replaced.");
    }
    return false;
  }

  /** Shows a resource in the explorer, and opens a file in that editor or else in its usual one. */
  static void show(IResource resource, @Nullable String editor) {
    BasicNewResourceWizard.selectAndReveal(resource, WorkbenchWindows.current());
    IWorkbenchPage page = WorkbenchWindows.current().getActivePage();
    try {
      if (resource instanceof IFile file && editor != null) {
        IDE.openEditor(page, file, editor);
      } else if (resource instanceof IFile file) {
        IDE.openEditor(page, file);
      }
    } catch (PartInitException e) {
      ILog.get().log(e.getStatus());
    }
  }

  private static void attempt(WizardOperation operation, IProgressMonitor monitor)
      throws CoreException {
    try {
      operation.run(monitor);
    } catch (IOException e) {
      throw new CoreException(
          Status.error(
              "Cannot write the files: " + UserFiles.reason(e) + ". Choose another place."));
    }
  }
}
