package dev.armature.ui.forms.wizards;

import dev.armature.base.DisplayFormat;
import dev.armature.lang.edit.starter.NewArmFile;
import dev.armature.ui.common.Grids;
import dev.armature.ui.common.LatestResultJob;
import dev.armature.ui.view.ArmCanvas;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** A page that makes an arm: its source, where it goes, and a preview of the text and the arm. */
abstract class ArmPage extends WizardPage {
  private final IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
  private String startFolder = "";
  private Text name;
  private Combo folder;
  private Text fileName;
  private @Nullable Button limits;
  private Button task;
  private Text text;
  private ArmCanvas canvas;
  private Text notes;
  private @Nullable LatestResultJob previewJob;
  private @Nullable NewArmFile newFile;
  private String suggestedName = "";
  private String suggestedFile = "";

  ArmPage(String title, String description) {
    super("arm", title, null);
    setDescription(description);
  }

  /** Where a file of the workspace is on disk, or will be once its project is made. */
  static Path locationOf(IFile file) {
    IPath location = file.getLocation();
    return (location != null
            ? location
            : file.getWorkspace().getRoot().getLocation().append(file.getFullPath()))
        .toPath();
  }

  /** Adds the fields that say what the arm is made from. */
  abstract void createSource(WizardFields fields);

  /** What the fields say now, as work for the background; empty while they name no source. */
  abstract Optional<Function<NewArmFile.NewArmRequest, NewArmFile>> source();

  /** Whether the source may lack limits. */
  boolean offersLimits() {
    return true;
  }

  /** The editor to open the result in; null for the usual one. */
  @Nullable String editor() {
    return null;
  }

  /** What to say of the reason why there is no arm. */
  String explain(Exception why) {
    return WizardFields.describe(why);
  }

  void startAt(IResource selected) {
    IContainer container = selected instanceof IContainer own ? own : selected.getParent();
    startFolder = container.getFullPath().makeRelative().toString();
  }

  @Override
  public final void createControl(Composite parent) {
    var fields = new WizardFields(parent, this::update);
    createSource(fields);
    name = fields.text("Arm name:", WizardFields.HALF_ROW);
    fileName = fields.text("File name:", WizardFields.HALF_ROW);
    List<String> projects =
        Stream.of(root.getProjects()).filter(IProject::isOpen).map(IProject::getName).toList();
    folder = fields.suggesting("Into folder:", projects, WizardFields.FULL_ROW);
    folder.setToolTipText("A project, or a folder in one. It is made if it is not there.");
    folder.setText(
        startFolder.isEmpty() ? projects.stream().findFirst().orElse("robot") : startFolder);
    limits =
        offersLimits()
            ? fields.check("Add gentle speed and acceleration limits where the source has none")
            : null;
    task = fields.check("Add a small task that moves the arm");
    var sash = new SashForm(fields.body(), SWT.HORIZONTAL);
    Grids.fillSpace().span(WizardFields.COLUMNS, 1).hint(760, 190).applyTo(sash);
    text = new Text(sash, SWT.MULTI | SWT.READ_ONLY | SWT.BORDER | SWT.H_SCROLL | SWT.V_SCROLL);
    text.setFont(JFaceResources.getTextFont());
    canvas = new ArmCanvas(sash, SWT.NONE);
    sash.setWeights(3, 2);
    notes = fields.notes(48);
    setControl(fields.body());
    previewJob = new LatestResultJob(fields.body());
    suggest("MyArm");
  }

  /** Names the arm, unless the user has done so. */
  void suggest(String armName) {
    if (name.getText().equals(suggestedName)) {
      suggestedName = armName;
      name.setText(armName);
    }
  }

  Optional<NewArmFile> newFile() {
    return Optional.ofNullable(newFile);
  }

  IFile file() {
    return root.getFile(path());
  }

  private IPath path() {
    String file = fileName.getText().strip();
    return IPath.fromOSString(folder.getText().strip())
        .makeAbsolute()
        .append(file.endsWith(".arm") ? file : file + ".arm");
  }

  private Optional<String> problemWithLocation() {
    if (path().segmentCount() < 2 || fileName.getText().isBlank()) {
      return Optional.of("Give the file a name, and a project to be in.");
    }
    IStatus legal = root.getWorkspace().validatePath(path().toString(), IResource.FILE);
    if (!legal.isOK()) {
      return Optional.of(legal.getMessage());
    }
    IProject project = file().getProject();
    return project.exists() && !project.isOpen()
        ? Optional.of(
            "The project " + project.getName() + " is closed. Open it, or choose another.")
        : Optional.empty();
  }

  private void update() {
    if (previewJob == null) {
      return; // still being built
    }
    String armName = name.getText().strip();
    String defaultFile =
        armName.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "-").toLowerCase(Locale.ROOT) + ".arm";
    if (fileName.getText().equals(suggestedFile) && !defaultFile.equals(suggestedFile)) {
      suggestedFile = defaultFile;
      fileName.setText(defaultFile); // which comes back here
      return;
    }
    previewJob.cancel();
    newFile = null;
    setPageComplete(false);
    Optional<Function<NewArmFile.NewArmRequest, NewArmFile>> source = source();
    Optional<String> problem = problemWithLocation();
    if (source.isEmpty() || problem.isPresent()) {
      showNothing(problem.orElse(null));
      return;
    }
    Path file = locationOf(file());
    boolean withLimits = limits != null && limits.getSelection();
    boolean withTask = task.getSelection();
    canvas.setMessage("Checking…");
    previewJob.startAfterTyping(
        cancelled ->
            source
                .get()
                .apply(
                    new NewArmFile.NewArmRequest(file, armName, withLimits, withTask, cancelled)),
        this::show,
        why -> showNothing(explain(why)));
  }

  private void show(NewArmFile created) {
    newFile = created;
    text.setText(created.text());
    canvas.show(created.arm(), created.arm().getTool(), null);
    canvas.fit();
    canvas.setMessage("");
    List<String> lines = new ArrayList<>(created.warnings());
    if (!created.copies().isEmpty()) {
      lines.add(
          DisplayFormat.pluralize(created.copies().size(), "mesh file")
              + " will be copied to meshes/"
              + created.arm().getName()
              + ".");
    }
    notes.setText(lines.isEmpty() ? "No warnings." : String.join("\n", lines));
    setErrorMessage(null);
    setMessage(
        created.warnings().isEmpty()
            ? null
            : DisplayFormat.pluralize(created.warnings().size(), "warning")
                + ": see below the preview.",
        WARNING);
    setPageComplete(true);
  }

  private void showNothing(@Nullable String why) {
    text.setText("");
    canvas.clear();
    canvas.setMessage("No arm yet");
    notes.setText(why == null ? "" : why);
    setMessage(null);
    setErrorMessage(why);
  }
}
