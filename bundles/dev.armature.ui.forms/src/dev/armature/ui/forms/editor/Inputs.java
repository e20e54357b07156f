package dev.armature.ui.forms.editor;

import dev.armature.base.Location;
import java.nio.file.Path;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.ITextEditor;

/** Goes between files on disk and editors. */
final class Inputs {
  private Inputs() {}

  static Path pathOf(IEditorInput input) throws PartInitException {
    if (input instanceof IURIEditorInput located
        && located.getURI() != null
        && "file".equals(located.getURI().getScheme())) {
      return Path.of(located.getURI());
    }
    throw new PartInitException(
        input.getName() + " is not a file on this computer. Save it first.");
  }

  static IEditorInput of(Path path) {
    IFile file = ResourcesPlugin.getWorkspace().getRoot().getFileForLocation(IPath.fromPath(path));
    return file != null && file.exists()
        ? new FileEditorInput(file)
        : new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(IPath.fromPath(path)));
  }

  /** Opens an editor of that kind, even if the file is open in one of another kind. */
  static Object open(IWorkbenchPage page, IEditorInput input, String editor)
      throws PartInitException {
    return page.openEditor(
        input, editor, true, IWorkbenchPage.MATCH_INPUT | IWorkbenchPage.MATCH_ID);
  }

  static void select(ITextEditor editor, Location where) {
    IDocument document = editor.getDocumentProvider().getDocument(editor.getEditorInput());
    try {
      editor.selectAndReveal(
          document.getLineOffset(where.line() - 1) + where.column() - 1, where.length());
    } catch (BadLocationException e) {
      editor.selectAndReveal(document.getLength(), 0); // the text has become shorter since
    }
  }
}
