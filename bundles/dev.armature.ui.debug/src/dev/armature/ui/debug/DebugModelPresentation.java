package dev.armature.ui.debug;

import dev.armature.ui.common.TextEditors;
import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.debug.core.DebugException;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.core.model.IStackFrame;
import org.eclipse.debug.core.model.IThread;
import org.eclipse.debug.core.model.IValue;
import org.eclipse.debug.ui.IDebugModelPresentation;
import org.eclipse.debug.ui.IValueDetailListener;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.jspecify.annotations.Nullable;

/**
 * The labels of the debug model, and the editor for its source locations. Null leaves one to
 * Eclipse.
 */
public final class DebugModelPresentation extends LabelProvider implements IDebugModelPresentation {

  /** For a workspace's file, a path outside it, or a breakpoint. */
  static @Nullable IEditorInput inputFor(Object element) {
    if (element instanceof IBreakpoint breakpoint) {
      return inputFor(breakpoint.getMarker().getResource());
    }
    if (element instanceof Path path) {
      return TextEditors.inputFor(path);
    }
    return element instanceof IFile file ? new FileEditorInput(file) : null;
  }

  @Override
  public @Nullable String getText(Object element) {
    try {
      if (element instanceof IThread thread) {
        return thread.getName() + " (" + stateOf(thread) + ")";
      }
      return element instanceof IStackFrame frame ? frame.getName() : null;
    } catch (DebugException e) {
      return e.getStatus().getMessage();
    }
  }

  private static String stateOf(IThread thread) {
    if (thread.isSuspended()) {
      return thread.getBreakpoints().length > 0 ? "at a breakpoint" : "suspended";
    }
    return thread.isTerminated() ? "ended" : thread.isStepping() ? "stepping" : "running";
  }

  @Override
  public void computeDetail(IValue value, IValueDetailListener listener) {
    listener.detailComputed(value, null);
  }

  @Override
  public void setAttribute(String attribute, Object value) {
    // The labels have no options.
  }

  @Override
  public @Nullable IEditorInput getEditorInput(Object element) {
    return inputFor(element);
  }

  @Override
  public String getEditorId(IEditorInput input, Object element) {
    return TextEditors.PROGRAM;
  }
}
