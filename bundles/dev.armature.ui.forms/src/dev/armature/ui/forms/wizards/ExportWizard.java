package dev.armature.ui.forms.wizards;

import dev.armature.base.Diagnostic;
import dev.armature.base.DisplayFormat;
import dev.armature.base.InputException;
import dev.armature.export.ExportFormat;
import dev.armature.export.ExportFormat.ExportSubject;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.source.FileKind;
import dev.armature.model.ModelFiles;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.RobotModel;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.common.LatestResultJob;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IExportWizard;
import org.eclipse.ui.IWorkbench;
import org.jspecify.annotations.Nullable;

/** Exports an arm, or all that a file declares, in any registered format that is a single file. */
public final class ExportWizard extends Wizard implements IExportWizard {
  private final ExportPage page = new ExportPage();
  private String start = "";

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("Export Arm");
    start =
        WizardSupport.selectedResource(selection)
            .filter(IFile.class::isInstance)
            .map(IResource::getLocation)
            .filter(
                location ->
                    FileKind.of(location.toPath())
                        .filter(kind -> kind != FileKind.URDF)
                        .isPresent())
            .map(IPath::toOSString)
            .orElse("");
    setNeedsProgressMonitor(true);
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    RobotModel model = page.model;
    Path target = WizardFields.path(page.target.getText());
    Path source = WizardFields.path(page.source.getText());
    ExportFormat format = page.chosenFormat();
    int armIndex = page.arm.getSelectionIndex();
    return WizardSupport.confirmOverwrite(page, List.of(target))
        && WizardSupport.run(
            page,
            monitor -> {
              Files.createDirectories(target.getParent());
              format.write(model, () -> model.getArms().get(armIndex), source, target);
              for (IFile file :
                  ResourcesPlugin.getWorkspace()
                      .getRoot()
                      .findFilesForLocationURI(target.toUri())) {
                file.refreshLocal(IResource.DEPTH_ZERO, null);
              }
            });
  }

  /** A program is taken as its editor shows it, saved or not. */
  private static RobotModel read(Path file) {
    if (FileKind.of(file).equals(Optional.of(FileKind.XMI))) {
      return ModelFiles.load(file);
    }
    ProgramAnalysis analysis = CheckService.analyse(file);
    for (Diagnostic problem : analysis.diagnostics()) {
      if (problem.isError()) {
        throw new InputException(problem);
      }
    }
    return analysis.model();
  }

  private static boolean isWhole(String path) {
    return path.startsWith("~/") || new File(path).isAbsolute();
  }

  private final class ExportPage extends WizardPage {
    private final List<ExportFormat> formats =
        ExportFormat.installed().stream()
            .filter(known -> known.subject() != ExportSubject.TASK && !known.writesFolder())
            .toList();
    private Text source;
    private Combo format;
    private Combo arm;
    private Text target;
    private LatestResultJob latest;
    private @Nullable RobotModel model;
    private String suggested = "";

    ExportPage() {
      super("export", "Export Arm", null);
      setDescription(
          "Write an arm as %s, or every arm, tool, cell and device of a file as %s."
              .formatted(names(ExportSubject.ARM), names(ExportSubject.MODEL)));
    }

    @Override
    public void createControl(Composite parent) {
      var fields = new WizardFields(parent, this::validate);
      source = fields.file("From file:", SWT.OPEN, "*.arm;*.xmi");
      format =
          fields.choice(
              "Format:", formats.stream().map(ExportFormat::name).toList(), WizardFields.HALF_ROW);
      arm = fields.choice("Arm:", List.of(), WizardFields.HALF_ROW);
      target = fields.file("To file:", SWT.SAVE, "*" + String.join(";*", endings()));
      setControl(fields.body());
      latest = new LatestResultJob(fields.body());
      source.addListener(SWT.Modify, event -> load(source.getText()));
      format.addListener(SWT.Selection, event -> suggest());
      arm.addListener(SWT.Selection, event -> suggest());
      setPageComplete(false);
      source.setText(start);
    }

    ExportFormat chosenFormat() {
      return formats.get(format.getSelectionIndex());
    }

    private boolean needsArm() {
      return chosenFormat().subject() == ExportSubject.ARM;
    }

    private String names(ExportSubject subject) {
      return DisplayFormat.orList(
          formats.stream()
              .filter(known -> known.subject() == subject)
              .map(ExportFormat::name)
              .toList());
    }

    /** The usual ending of each format. */
    private List<String> endings() {
      return formats.stream().map(known -> known.endings().get(0)).toList();
    }

    private String ending() {
      return chosenFormat().endings().get(0);
    }

    private void load(String typed) {
      model = null;
      arm.removeAll();
      setPageComplete(false);
      latest.cancel();
      if (!typed.isBlank()) {
        latest.startAfterTyping(
            cancelled -> read(WizardFields.path(typed)),
            this::loaded,
            why -> setErrorMessage(WizardFields.describe(why)));
      }
    }

    private void loaded(RobotModel read) {
      model = read;
      arm.setItems(read.getArms().stream().map(Arm::getName).toArray(String[]::new));
      arm.select(0);
      suggest();
      validate();
    }

    /** Follows the format and the arm; of a path that the user has typed, only the ending does. */
    private void suggest() {
      if (model == null) {
        return;
      }
      if (target.getText().equals(suggested)) {
        suggested =
            source.getText().strip().replaceFirst("\\.\\w+$", "")
                + (needsArm() && arm.getItemCount() > 1 ? "-" + arm.getText() : "")
                + ending();
        target.setText(suggested);
      } else {
        String typed = target.getText();
        endings().stream()
            .filter(typed::endsWith)
            .findFirst()
            .ifPresent(
                old ->
                    target.setText(typed.substring(0, typed.length() - old.length()) + ending()));
      }
    }

    private void validate() {
      arm.setEnabled(needsArm());
      if (model != null) {
        String problem = problem();
        setErrorMessage(problem);
        setPageComplete(problem == null);
      }
    }

    private @Nullable String problem() {
      try {
        if (needsArm() && arm.getItemCount() == 0) {
          return "That file neither declares nor imports an arm. Choose another.";
        } else if (!target.getText().strip().endsWith(ending())
            || !isWhole(target.getText().strip())) {
          return "Give the whole path of the file to write, ending in " + ending() + ".";
        } else if (WizardFields.path(target.getText())
            .equals(WizardFields.path(source.getText()))) {
          return "That is the file that is being read. Write to another.";
        }
        return null;
      } catch (InputException e) {
        return e.getMessage();
      }
    }
  }
}
