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
import org.jspecify.annotations.Nullable;

/** One text of an {@code .arm} file, seen as the arms in it. Not for two threads at once. */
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
      List<ArmFormModel.CellProblem> why = problems(null, Map.of());
      if (parsed) {
        why.add(
            new ArmFormModel.CellProblem(
                Diagnostic.Severity.INFO,
                "This file declares no arm. Make one with File > New > Arm.",
                null,
                null));
      }
      return ArmFormModel.empty(why);
    }
    var arm = new SourceCellReader(find(name).orElse(arms.get(0)), this::value);
    Map<PropertyTable.TableTopic, PropertyTable> tables = PropertyTableBuilder.of(arm);
    List<ArmFormModel.CellProblem> problems = problems(arm, tables);
    Arm model = null;
    try {
      if (evaluable) {
        model = (Arm) EcoreUtil.copy(analysis.declarations().modelOf(arm.declaration()));
        problems.addAll(PropertyTableBuilder.advice(model, tables));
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
        arm.notation().title() + (arm.isDerived() ? ", from " + arm.origin() : ""),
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
  public ArmSourceFile apply(String name, ArmEdit change) throws RefusedException {
    List<ArmSourceFile> steps = new ArrayList<>(List.of(this));
    new SourceEditApplier(
            arm(name),
            changed -> {
              steps.add(new ArmSourceFile(path, changed, unsaved));
              return steps.get(steps.size() - 1).arm(name);
            })
        .apply(change);
    ArmSourceFile result = steps.get(steps.size() - 1);
    ArmFormModel was = formModel(name);
    ArmFormModel now = result.formModel(name);
    List<ArmFormModel.CellProblem> before = was.problems();
    boolean certain =
        before.stream().noneMatch(ArmSourceFile::isError)
            || was.model() != null && now.model() == null;
    for (ArmFormModel.CellProblem problem : now.problems()) {
      // Errors show one stage at a time, so in a file that had some, a new one may be an old one.
      if (isError(problem)
          && before.stream().noneMatch(old -> old.message().equals(problem.message()))
          && (certain || isCausedBy(change, problem))) {
        Location where = problem.location();
        throw new RefusedException(
            problem.cell() == null && where != null && !result.isInside(name, where)
                ? "That would break " + where.brief() + ": " + problem.message()
                : problem.message());
      }
    }
    return result;
  }

  /** Where an arm's name is written. */
  public Optional<Location> locate(String name) {
    return find(name).map(SourceFile::locate);
  }

  private static boolean isCausedBy(ArmEdit change, ArmFormModel.CellProblem problem) {
    PropertyTable.PropertyCell cell = problem.cell();
    return change instanceof ArmEdit.SetCell enter
        && cell != null
        && cell.partId().equals(enter.partId())
        && (cell.property() == enter.property() || cell.property() == ArmProperty.NAME);
  }

  private boolean isInside(String name, Location where) {
    return where.file().equals(path)
        && find(name)
            .filter(arm -> SourceRewriter.covers(arm, source().offsetOf(where)))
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
        ? source().declarations(Element.class).stream()
            .filter(e -> e.getKind().equals("arm"))
            .toList()
        : List.of();
  }

  private List<ArmFormModel.CellProblem> problems(
      @Nullable SourceCellReader arm, Map<PropertyTable.TableTopic, PropertyTable> tables) {
    List<ArmFormModel.CellProblem> problems = new ArrayList<>();
    analysis.diagnostics().forEach(found -> problemOf(found, arm, tables).ifPresent(problems::add));
    return problems;
  }

  private Optional<ArmFormModel.CellProblem> problemOf(
      Diagnostic found,
      @Nullable SourceCellReader arm,
      Map<PropertyTable.TableTopic, PropertyTable> tables) {
    return analysis
        .seenFromFile(found)
        .map(
            seen ->
                new ArmFormModel.CellProblem(
                    seen.severity(),
                    seen.message(),
                    arm == null ? null : cellAt(arm, tables, seen.location()),
                    seen.location()));
  }

  /** The cell that is written at a place, or else the first of the row that begins there. */
  private PropertyTable.@Nullable PropertyCell cellAt(
      SourceCellReader arm, Map<PropertyTable.TableTopic, PropertyTable> tables, Location where) {
    int offset = source().offsetOf(where);
    return ArmFormModel.cells(tables)
        .filter(
            cell ->
                arm.written(cell.partId(), cell.property())
                    .filter(node -> SourceRewriter.covers(node, offset))
                    .isPresent())
        .findFirst()
        .or(
            () ->
                ArmFormModel.cells(tables)
                    .filter(
                        cell ->
                            arm.element(cell.partId())
                                .filter(row -> SourceFile.locate(row).equals(where))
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
   * The parser blanks statements that have errors, so the tree of a sound file has all its text.
   */
  private boolean parses() {
    ICompositeNode node = NodeModelUtils.getNode(source().program());
    if (node == null || !node.getRootNode().getText().equals(text)) {
      return false;
    }
    for (var part : node.getRootNode().getAsTreeIterable()) {
      if (part.getSyntaxErrorMessage() != null) {
        return false;
      }
    }
    return true;
  }

  /** An error in a task or a sequence does not keep an arm from being built. */
  private boolean isInStatements(Diagnostic error) {
    return error.location().file().equals(path)
        && source().program().getDeclarations().stream()
            .filter(declaration -> declaration instanceof Task || declaration instanceof Sequence)
            .anyMatch(body -> SourceRewriter.covers(body, source().offsetOf(error.location())));
  }

  private List<Diagnostic> errors() {
    return analysis.diagnostics().stream().filter(Diagnostic::isError).toList();
  }

  private SourceFile source() {
    return analysis.files().get(0);
  }
}
