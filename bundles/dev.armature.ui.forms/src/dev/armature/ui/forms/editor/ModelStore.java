package dev.armature.ui.forms.editor;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.RefusedException;
import dev.armature.lang.edit.ArmEdit;
import dev.armature.lang.edit.ArmFormModel;
import dev.armature.lang.edit.EditableModel;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.commands.operations.AbstractOperation;
import org.eclipse.core.commands.operations.IOperationHistory;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.core.commands.operations.ObjectUndoContext;
import org.eclipse.core.commands.operations.OperationHistoryFactory;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.part.FileEditorInput;
import org.jspecify.annotations.Nullable;

/** An XMI file's model, which is loaded when it is first read, and its undo history. */
final class ModelStore implements ArmStore, IResourceChangeListener {
  private static final int UNDO_LIMIT = 200;

  private final IOperationHistory history = OperationHistoryFactory.getOperationHistory();
  private final IUndoContext context = new ObjectUndoContext(this);
  private final StoreListener listener;
  private volatile IEditorInput input;
  private volatile Path path;
  private volatile @Nullable EditableModel model;
  private volatile long lastModified;

  ModelStore(IEditorInput input, StoreListener listener) throws CoreException {
    this.input = input;
    this.listener = listener;
    path = ArmStore.pathOf(input);
    history.setLimit(context, UNDO_LIMIT);
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
  }

  @Override
  public ArmFormModel read(String arm) {
    try {
      return model().formModel(arm);
    } catch (InputException e) {
      Diagnostic why = e.diagnostic();
      return ArmFormModel.empty(
          List.of(
              new ArmFormModel.CellProblem(why.severity(), why.message(), null, why.location())));
    }
  }

  @Override
  public StoreCommit prepare(String arm, ArmEdit change) throws RefusedException {
    Runnable reverse;
    try {
      reverse = model().apply(arm, change);
    } catch (InputException e) {
      throw new RefusedException(e.getMessage());
    }
    return () -> {
      history.add(new ModelOperation(reverse));
      listener.changed();
      return true;
    };
  }

  @Override
  public IUndoContext undoContext() {
    return context;
  }

  @Override
  public boolean isDirty() {
    EditableModel loaded = model;
    return loaded != null && loaded.isDirty();
  }

  @Override
  public boolean isStale() {
    return path.toFile().exists() && path.toFile().lastModified() != lastModified;
  }

  @Override
  public void save() throws CoreException {
    try {
      model().save(path);
    } catch (InputException e) {
      throw new CoreException(Status.error(e.getMessage()));
    }
    lastModified = path.toFile().lastModified();
    IFile file = ResourceUtil.getFile(input);
    if (file != null) {
      file.refreshLocal(IResource.DEPTH_ZERO, null);
    }
    listener.stateChanged();
  }

  @Override
  public void revert() {
    model = null;
    history.dispose(context, true, true, false);
    listener.changed();
  }

  @Override
  public void moveTo(IEditorInput moved) throws CoreException {
    input = moved;
    path = ArmStore.pathOf(moved);
    if (!isDirty()) {
      revert();
    }
  }

  @Override
  public void dispose() {
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
    history.dispose(context, true, true, true);
  }

  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    IFile file = ResourceUtil.getFile(input);
    IResourceDelta delta = file == null ? null : event.getDelta().findMember(file.getFullPath());
    if (delta == null) {
      return;
    }
    if (delta.getMovedToPath() != null) {
      listener.moved(
          new FileEditorInput(
              ResourcesPlugin.getWorkspace().getRoot().getFile(delta.getMovedToPath())));
    } else if (delta.getKind() == IResourceDelta.REMOVED) {
      listener.deleted();
    } else if (isStale() && !isDirty()) {
      revert();
    }
  }

  private synchronized EditableModel model() {
    EditableModel loaded = model;
    if (loaded == null) {
      lastModified = path.toFile().lastModified();
      loaded = new EditableModel(path);
      model = loaded;
    }
    return loaded;
  }

  /** A change that has been made. */
  private final class ModelOperation extends AbstractOperation {
    private final Runnable reverse;

    ModelOperation(Runnable reverse) {
      super("Arm Change");
      this.reverse = reverse;
      addContext(context);
    }

    @Override
    public IStatus execute(IProgressMonitor monitor, IAdaptable info) {
      reverse.run();
      listener.changed();
      return Status.OK_STATUS;
    }

    @Override
    public IStatus redo(IProgressMonitor monitor, IAdaptable info) {
      return execute(monitor, info);
    }

    @Override
    public IStatus undo(IProgressMonitor monitor, IAdaptable info) {
      return execute(monitor, info);
    }
  }
}
