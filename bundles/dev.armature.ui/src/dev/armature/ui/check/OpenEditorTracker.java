package dev.armature.ui.check;

import dev.armature.ui.common.TextEditors;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.source.IAnnotationModel;

/** The programs that are open in editors. It says when one is opened, changed or closed. */
final class OpenEditorTracker implements IFileBufferListener {
  private final Consumer<Path> changed;
  private final Map<Path, ITextFileBuffer> buffers = new ConcurrentHashMap<>();

  OpenEditorTracker(Consumer<Path> changed) {
    this.changed = changed;
  }

  void start() {
    var manager = FileBuffers.getTextFileBufferManager();
    manager.addFileBufferListener(this);
    for (IFileBuffer[] open :
        new IFileBuffer[][] {manager.getFileBuffers(), manager.getFileStoreFileBuffers()}) {
      for (IFileBuffer buffer : open) {
        bufferCreated(buffer);
      }
    }
  }

  void stop() {
    FileBuffers.getTextFileBufferManager().removeFileBufferListener(this);
  }

  /** The text that an editor shows for a file. */
  Optional<String> unsaved(Path file) {
    return Optional.ofNullable(buffers.get(file)).map(buffer -> buffer.getDocument().get());
  }

  Optional<IAnnotationModel> annotations(Path file) {
    return Optional.ofNullable(buffers.get(file)).map(ITextFileBuffer::getAnnotationModel);
  }

  @Override
  public void bufferCreated(IFileBuffer buffer) {
    if (!(buffer instanceof ITextFileBuffer text)
        || buffer.getFileStore() == null
        || !"file".equals(buffer.getFileStore().toURI().getScheme())) {
      return;
    }
    Path file = Path.of(buffer.getFileStore().toURI());
    if (TextEditors.isProgram(file.toString()) && buffers.put(file, text) != text) {
      text.getDocument()
          .addDocumentListener(
              new IDocumentListener() {
                @Override
                public void documentAboutToBeChanged(DocumentEvent event) {}

                @Override
                public void documentChanged(DocumentEvent event) {
                  changed.accept(file);
                }
              });
      changed.accept(file);
    }
  }

  @Override
  public void bufferDisposed(IFileBuffer buffer) {
    buffers.forEach(
        (file, open) -> {
          if (open == buffer) {
            buffers.remove(file);
            changed.accept(file); // unsaved edits are gone, and their markers must go too
          }
        });
  }

  @Override
  public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

  @Override
  public void bufferContentReplaced(IFileBuffer buffer) {}

  @Override
  public void stateChanging(IFileBuffer buffer) {}

  @Override
  public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {}

  @Override
  public void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

  @Override
  public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

  @Override
  public void underlyingFileDeleted(IFileBuffer buffer) {}

  @Override
  public void stateChangeFailed(IFileBuffer buffer) {}
}
