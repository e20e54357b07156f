package dev.armature.ui.debug;

import dev.armature.debug.StatementBreakpoint;
import dev.armature.debug.WorkspaceSources;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.common.LatestResultJob;
import java.util.OptionalInt;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IBreakpointManager;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.ui.actions.IToggleBreakpointsTarget;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.texteditor.AbstractMarkerAnnotationModel;
import org.eclipse.ui.texteditor.IDocumentProvider;
import org.eclipse.ui.texteditor.ITextEditor;

/** Sets or removes the breakpoint of a line. It goes where a task can stop, or says why not. */
final class BreakpointToggleTarget implements IToggleBreakpointsTarget {
  @Override
  public boolean canToggleLineBreakpoints(IWorkbenchPart part, ISelection selection) {
    return part instanceof ITextEditor && selection instanceof ITextSelection;
  }

  @Override
  public void toggleLineBreakpoints(IWorkbenchPart part, ISelection selection)
      throws CoreException {
    var editor = (ITextEditor) part;
    IFile file = Adapters.adapt(editor.getEditorInput(), IFile.class);
    int line = ((ITextSelection) selection).getStartLine() + 1;
    if (file == null) {
      showMessage(editor, "This file is in no project. Copy it into one to give it breakpoints.");
    } else if (!remove(editor, file, line)) {
      new LatestResultJob(editor.getSite().getShell())
          .start(
              cancelled -> {
                var files = CheckService.analyse(file.getLocation().toPath()).files();
                return files.isEmpty()
                    ? OptionalInt.empty()
                    : WorkspaceSources.breakpointLine(files.get(0), line);
              },
              at -> toggleAt(editor, file, at));
    }
  }

  private static void toggleAt(ITextEditor editor, IFile file, OptionalInt line) {
    if (editor.getDocumentProvider() == null || !file.exists()) {
      return;
    }
    try {
      if (line.isEmpty()) {
        showMessage(editor, "A task cannot stop here. Choose a statement in a task or a sequence.");
      } else if (!remove(editor, file, line.getAsInt())) {
        StatementBreakpoint.add(file, line.getAsInt());
      }
    } catch (CoreException e) {
      ILog.get().log(e.getStatus());
    }
  }

  private static boolean remove(ITextEditor editor, IFile file, int line) throws CoreException {
    IBreakpointManager manager = DebugPlugin.getDefault().getBreakpointManager();
    boolean removed = false;
    for (IBreakpoint breakpoint : manager.getBreakpoints(StatementBreakpoint.MODEL)) {
      IMarker marker = breakpoint.getMarker();
      if (marker.getResource().equals(file) && lineOf(editor, marker) == line) {
        manager.removeBreakpoint(breakpoint, true);
        removed = true;
      }
    }
    return removed;
  }

  /** A marker learns its new line only when the text is saved, but the editor knows it. */
  private static int lineOf(ITextEditor editor, IMarker marker) {
    IDocumentProvider provider = editor.getDocumentProvider();
    Position position =
        provider.getAnnotationModel(editor.getEditorInput())
                instanceof AbstractMarkerAnnotationModel model
            ? model.getMarkerPosition(marker)
            : null;
    try {
      return position == null
          ? marker.getAttribute(IMarker.LINE_NUMBER, 0)
          : provider.getDocument(editor.getEditorInput()).getLineOfOffset(position.offset) + 1;
    } catch (BadLocationException deleted) {
      return 0;
    }
  }

  private static void showMessage(ITextEditor editor, String message) {
    editor.getEditorSite().getActionBars().getStatusLineManager().setMessage(message);
  }

  @Override
  public boolean canToggleMethodBreakpoints(IWorkbenchPart part, ISelection selection) {
    return false;
  }

  @Override
  public void toggleMethodBreakpoints(IWorkbenchPart part, ISelection selection) {
    // There are only line breakpoints.
  }

  @Override
  public boolean canToggleWatchpoints(IWorkbenchPart part, ISelection selection) {
    return false;
  }

  @Override
  public void toggleWatchpoints(IWorkbenchPart part, ISelection selection) {
    // There are only line breakpoints.
  }
}
