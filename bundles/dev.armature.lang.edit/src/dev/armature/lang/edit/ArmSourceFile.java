package dev.armature.lang.edit;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.RefusedException;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.Task;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.robot.Arm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.jspecify.annotations.Nullable;

/** Reads and edits the arms in one version of an {@code .arm} file. It is not thread-safe. */
public final class ArmSourceFile {
  private final Path path;
  private final String text;
  private final Function<Path, Optional<String>> unsaved;
  private final ProgramAnalysis analysis;
  private final boolean parsed;
  private final boolean evaluable;

  /**
   * Analyses a text.
   *
   * @param unsaved what editors hold for the files that it imports
   */
  public ArmSourceFile(Path path, String text, Function<Path, Optional<String>> unsaved) {
    this.path = path.toAbsolutePath().normalize();
    this.text = text;
    this.unsaved = unsaved;
    analysis =
        ProgramAnalysis.of(
            path, file -> file.equals(this.path) ? Optional.of(text) : unsaved.apply(file));
    parsed = !analysis.files().isEmpty() && parses();
    evaluable =
        parsed
            && (!analysis.declared(Arm.class).isEmpty()
                || errors().stream().allMatch(this::isInStatements));
  }

  public String text() {
    return text;
  }

  /** The arm of that name, or else the file's first. */
  public ArmFormModel formModel(String name) {
    List<Element> arms = arms();
    if (arms.isEmpty()) {
      List<ArmFormModel.CellProblem> reasons = problems(null, Map.of());
      if (parsed) {
        reasons.add(
            new ArmFormModel.CellProblem(
                Diagnostic.Severity.INFO,
                "This file declares no arm. Make one with File > New > Arm.",
                null,
                null));
      }
      return ArmFormModel.empty(reasons);
    }
    var arm = new SourceCellReader(find(name).orElse(arms.get(0)), this::value);
    Map<PropertyTable.TableTopic, PropertyTable> tables = PropertyTableBuilder.of(arm);
    List<ArmFormModel.CellProblem> problems = problems(arm, tables);
    Arm model = null;
    try {
      if (evaluable) {
        model = (Arm) EcoreUtil.copy(analysis.declarations().modelOf(arm.declaration()));
        problems.addAll(PropertyTableBuilder.warnings(model, tables));
      }
    } catch (InputException e) {
      // With an error in a task, the analysis stops before it would find this one.
      if (!analysis.diagnostics().contains(e.diagnostic())) {
        problemOf(e.diagnostic(), arm, tables).ifPresent(problem -> problems.add(0, problem));
      }
    }
    return new ArmFormModel(
        arms.stream().map(Element::getName).toList(),
        arm.declaration().getName(),
        arm.notation().title() + (arm.isDerived() ? ", from " + arm.baseArmName() : ""),
        arm.isDerived(),
        arm.element(ArmPartId.TOOL).isPresent(),
        tables,
        List.copyOf(problems),
        model);
  }

  /**
   * The file after a change to one of its arms.
   *
   * @throws RefusedException if the change would bring in an error
   */
  public ArmSourceFile apply(String name, ArmEdit edit) throws RefusedException {
    List<ArmSourceFile> steps = new ArrayList<>(List.of(this));
    new SourceEditApplier(
            arm(name),
            changed -> {
              steps.add(new ArmSourceFile(path, changed, unsaved));
              return steps.get(steps.size() - 1).arm(name);
            })
        .apply(edit);
    ArmSourceFile result = steps.get(steps.size() - 1);
    ArmFormModel oldForm = formModel(name);
    ArmFormModel newForm = result.formModel(name);
    List<ArmFormModel.CellProblem> before = oldForm.problems();
    boolean isCertainlyNew =
        before.stream().noneMatch(ArmSourceFile::isError)
            || oldForm.model() != null && newForm.model() == null;
    for (ArmFormModel.CellProblem problem : newForm.problems()) {
      // Errors show one stage at a time, so in a file that had some, a new one may be an old one.
      if (isError(problem)
          && before.stream().noneMatch(old -> old.message().equals(problem.message()))
          && (isCertainlyNew || isCausedBy(edit, problem))) {
        Location location = problem.location();
        throw new RefusedException(
            problem.cell() == null && location != null && !result.isInside(name, location)
                ? "That would break " + location.fileAndLine() + ": " + problem.message()
                : problem.message());
      }
    }
    return result;
  }

  /** Where an arm's name is written. */
  public Optional<Location> locate(String name) {
    return find(name).map(SourceFile::locate);
  }

  private static boolean isCausedBy(ArmEdit edit, ArmFormModel.CellProblem problem) {
    PropertyTable.PropertyCell cell = problem.cell();
    return edit instanceof ArmEdit.SetCell setCell
        && cell != null
        && cell.partId().equals(setCell.partId())
        && (cell.property() == setCell.property() || cell.property() == ArmProperty.NAME);
  }

  private boolean isInside(String name, Location location) {
    return location.file().equals(path)
        && find(name)
            .filter(arm -> SourceRewriter.covers(arm, analysis.mainFile().offsetOf(location)))
            .isPresent();
  }

  private static boolean isError(ArmFormModel.CellProblem problem) {
    return problem.severity() == Diagnostic.Severity.ERROR;
  }

  private SourceCellReader arm(String name) throws RefusedException {
    Optional<Element> arm = find(name);
    if (arm.isEmpty()) {
      throw new RefusedException(
          parsed ? "The file no longer has an arm '" + name + "'." : errors().get(0).message());
    }
    return new SourceCellReader(arm.get(), this::value);
  }

  private Optional<Element> find(String name) {
    return arms().stream().filter(arm -> arm.getName().equals(name)).findFirst();
  }

  private List<Element> arms() {
    return parsed
        ? analysis.mainFile().declarations(Element.class).stream()
            .filter(e -> e.getKind().equals("arm"))
            .toList()
        : List.of();
  }

  private List<ArmFormModel.CellProblem> problems(
      @Nullable SourceCellReader arm, Map<PropertyTable.TableTopic, PropertyTable> tables) {
    List<ArmFormModel.CellProblem> problems = new ArrayList<>();
    analysis
        .diagnostics()
        .forEach(diagnostic -> problemOf(diagnostic, arm, tables).ifPresent(problems::add));
    return problems;
  }

  private Optional<ArmFormModel.CellProblem> problemOf(
      Diagnostic diagnostic,
      @Nullable SourceCellReader arm,
      Map<PropertyTable.TableTopic, PropertyTable> tables) {
    return analysis
        .shownInMainFile(diagnostic)
        .map(
            seen ->
                new ArmFormModel.CellProblem(
                    seen.severity(),
                    seen.message(),
                    arm == null ? null : cellAt(arm, tables, seen.location()),
                    seen.location()));
  }

  /** The cell that is written at a location, or else the first of the row that begins there. */
  private PropertyTable.@Nullable PropertyCell cellAt(
      SourceCellReader arm,
      Map<PropertyTable.TableTopic, PropertyTable> tables,
      Location location) {
    int offset = analysis.mainFile().offsetOf(location);
    return ArmFormModel.cells(tables)
        .filter(
            cell ->
                arm.valueNode(cell.partId(), cell.property())
                    .filter(node -> SourceRewriter.covers(node, offset))
                    .isPresent())
        .findFirst()
        .or(
            () ->
                ArmFormModel.cells(tables)
                    .filter(
                        cell ->
                            arm.element(cell.partId())
                                .filter(row -> SourceFile.locate(row).equals(location))
                                .isPresent())
                    .findFirst())
        .orElse(null);
  }

  private Optional<Value> value(Expression expression) {
    try {
      return evaluable
          ? Optional.of(new ExpressionEvaluator(analysis.declarations(), null).evaluate(expression))
          : Optional.empty();
    } catch (InputException e) {
      return Optional.empty(); // the diagnostics have it, or an error that comes before it
    }
  }

  /**
   * The parser blanks statements that have errors, so the tree has all the text only if the file
   * has no syntax error.
   */
  private boolean parses() {
    ICompositeNode node = NodeModelUtils.getNode(analysis.mainFile().program());
    return node != null
        && node.getRootNode().getText().equals(text)
        && !((XtextResource) analysis.mainFile().program().eResource())
            .getParseResult()
            .hasSyntaxErrors();
  }

  /** An error in a task or a sequence does not keep an arm from being built. */
  private boolean isInStatements(Diagnostic error) {
    return error.location().file().equals(path)
        && analysis.mainFile().program().getDeclarations().stream()
            .filter(declaration -> declaration instanceof Task || declaration instanceof Sequence)
            .anyMatch(
                body ->
                    SourceRewriter.covers(body, analysis.mainFile().offsetOf(error.location())));
  }

  private List<Diagnostic> errors() {
    return analysis.diagnostics().stream().filter(Diagnostic::isError).toList();
  }
}
