package dev.armature.ui.editor;

import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Sources;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.ide.text.Span;
import dev.armature.ui.check.CheckService;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.graphics.Image;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.IEditorStatusLine;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;

/** Goes between editors and their documents, and the files and edits that the services know. */
final class Editors {
  static final String ID = "dev.armature.ui.editor";

  private static final Sources WORKSPACE =
      new Sources(CheckService.get()::unsaved, Editors::programs);

  private Editors() {}

  static boolean isProgram(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".arm");
  }

  static IDocument document(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  /** A document's file, if it is a program on this machine. */
  static Optional<Path> fileOf(IDocument document) {
    return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document))
        .map(IFileBuffer::getFileStore)
        .filter(store -> isProgram(store.getName()) && "file".equals(store.toURI().getScheme()))
        .map(store -> Path.of(store.toURI()));
  }

  /** A document as it is now, among the workspace's other programs. */
  static ProgramText program(IDocument document) {
    Path file = fileOf(document).orElseGet(() -> Path.of("untitled.arm").toAbsolutePath());
    return new ProgramText(file, WORKSPACE.with(file, document.get()));
  }

  static ProgramText program(Path file) {
    return new ProgramText(file, WORKSPACE);
  }

  static Optional<IFile> resourceOf(Path file) {
    return Stream.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri()))
        .filter(IFile::exists)
        .findFirst();
  }

  /** Opens a file as text. */
  static ITextEditor open(Path file) throws PartInitException {
    IEditorInput input =
        resourceOf(file)
            .<IEditorInput>map(FileEditorInput::new)
            .orElseGet(
                () -> new FileStoreEditorInput(EFS.getLocalFileSystem().getStore(file.toUri())));
    String id = isProgram(input.getName()) ? ID : EditorsUI.DEFAULT_TEXT_EDITOR_ID;
    IWorkbenchPage page = PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    return (ITextEditor)
        page.openEditor(input, id, true, IWorkbenchPage.MATCH_ID | IWorkbenchPage.MATCH_INPUT);
  }

  static void reveal(Span span) throws PartInitException {
    open(span.file()).selectAndReveal(span.offset(), span.length());
  }

  static TextEdit asOne(List<Edit> edits) {
    var all = new MultiTextEdit();
    edits.forEach(
        edit ->
            all.addChild(new ReplaceEdit(edit.offset(), edit.end() - edit.offset(), edit.text())));
    return all;
  }

  /** Makes some edits as one step to undo, unless the file may not be changed. */
  static void apply(ITextEditor editor, List<Edit> edits) {
    if (edits.isEmpty()
        || editor instanceof ITextEditorExtension2 guarded && !guarded.validateEditorInputState()) {
      return;
    }
    IDocument document = document(editor);
    IDocumentUndoManager undo = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
    undo.beginCompoundChange();
    try {
      asOne(edits).apply(document, TextEdit.NONE);
    } catch (BadLocationException e) {
      throw new IllegalArgumentException("The edits are for another text", e);
    } finally {
      undo.endCompoundChange();
    }
  }

  /** Says in the status line why a command did nothing. */
  static void refuse(ITextEditor editor, String reason) {
    editor.getAdapter(IEditorStatusLine.class).setMessage(true, reason, null);
  }

  /**
   * Works something out off the UI thread, while the workbench shows that it is busy.
   *
   * @return nothing if the user cancels
   */
  static <T> Optional<T> busy(Supplier<T> work) {
    AtomicReference<Optional<T>> result = new AtomicReference<>(Optional.empty());
    try {
      PlatformUI.getWorkbench()
          .getProgressService()
          .busyCursorWhile(
              monitor -> {
                T value = work.get();
                result.set(monitor.isCanceled() ? Optional.empty() : Optional.of(value));
              });
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException cancelled) {
      return Optional.empty();
    }
    return result.get();
  }

  /** One of this bundle's icons. It lives as long as the display. */
  static Image icon(String name) {
    ImageRegistry images = JFaceResources.getImageRegistry();
    String key = ID + "." + name;
    if (images.getDescriptor(key) == null) {
      ResourceLocator.imageDescriptorFromBundle(Editors.class, "icons/" + name + ".svg")
          .ifPresent(image -> images.put(key, image));
    }
    return images.get(key);
  }

  private static List<Path> programs() {
    List<Path> found = new ArrayList<>();
    try {
      ResourcesPlugin.getWorkspace()
          .getRoot()
          .accept(
              proxy -> {
                if (proxy.getType() == IResource.FILE && isProgram(proxy.getName())) {
                  Optional.ofNullable(proxy.requestResource().getLocation())
                      .ifPresent(location -> found.add(location.toPath()));
                }
                return true;
              },
              IResource.NONE);
    } catch (CoreException e) {
      ILog.get().log(e.getStatus());
    }
    return found;
  }
}
