package dev.armature.ui.editor;

import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.SourceProvider;
import dev.armature.lang.ide.text.SourceEdit;
import dev.armature.lang.ide.text.SourceRange;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.common.TextEditors;
import dev.armature.ui.common.WidgetSupport;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.graphics.Image;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.IEditorStatusLine;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * Converts between editors and their documents, and the files and edits of the language services.
 */
final class EditorSupport {

  private static final SourceProvider WORKSPACE =
      new SourceProvider(CheckService.get()::unsaved, EditorSupport::programs);

  private EditorSupport() {}

  /** A document's file, if it is a program on this machine. */
  static Optional<Path> fileOf(IDocument document) {
    return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(document))
        .map(IFileBuffer::getFileStore)
        .filter(
            store ->
                TextEditors.isProgram(store.getName()) && "file".equals(store.toURI().getScheme()))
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

  static ITextEditor open(Path file) throws PartInitException {
    return TextEditors.open(TextEditors.inputFor(file));
  }

  static void reveal(SourceRange range) throws PartInitException {
    open(range.file()).selectAndReveal(range.offset(), range.length());
  }

  static TextEdit toTextEdit(List<SourceEdit> edits) {
    var all = new MultiTextEdit();
    edits.forEach(
        edit ->
            all.addChild(new ReplaceEdit(edit.offset(), edit.end() - edit.offset(), edit.text())));
    return all;
  }

  /** Makes some edits as one step to undo, unless the file may not be changed. */
  static void apply(ITextEditor editor, List<SourceEdit> edits) {
    if (!edits.isEmpty()) {
      TextEditors.applyEdit(editor, toTextEdit(edits));
    }
  }

  /** Says in the status line why a command did nothing. */
  static void showError(ITextEditor editor, String reason) {
    editor.getAdapter(IEditorStatusLine.class).setMessage(true, reason, null);
  }

  /**
   * Works something out off the UI thread, while the workbench shows that it is busy.
   *
   * @return nothing if the user cancels
   */
  static <T> Optional<T> runWithBusyCursor(Supplier<T> work) {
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
    String key = TextEditors.PROGRAM + "." + name;
    if (images.getDescriptor(key) == null) {
      images.put(key, WidgetSupport.icon(EditorSupport.class, name));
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
                if (proxy.getType() == IResource.FILE && TextEditors.isProgram(proxy.getName())) {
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
