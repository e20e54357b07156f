package dev.armature.formats.table;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.TextNormalizer;
import dev.armature.formats.MeasureKind;
import dev.armature.formats.ParsedAmount;
import dev.armature.formats.table.DhGrid.DhCell;
import dev.armature.formats.table.DhTable.DhConvention;
import dev.armature.kinematics.MotionLimits;
import dev.armature.kinematics.Range;
import dev.armature.model.DhRow;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.JointType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Works out what each row of a DH table means. */
final class DhReader {
  private static final Pattern REVOLUTE_VARIABLE =
      Pattern.compile("(?iu)(q|θ|ϑ|theta|th|t|j|φ|phi)_?(\\d*|i)\\*?");
  private static final Pattern PRISMATIC_VARIABLE = Pattern.compile("(?i)(q|d)_?(\\d*|i)\\*?");
  private static final Pattern MODIFIED =
      conventionPattern("modified|craig'?s?|proximal", "mdh|改进");
  private static final Pattern STANDARD =
      conventionPattern("standard|classic|classical|distal", "sdh|标准");

  private final Path file;
  private final DhOptions options;
  private final DhGrid grid;
  private final DhCellParser cells;
  private final Set<String> variables = new HashSet<>();
  private int joints;

  DhReader(Path file, String text, DhOptions options) {
    this.file = file;
    this.options = options;
    var lines = new RowSplitter(file, text);
    List<TextRow> sample = lines.sample();
    if (sample.size() == RowSplitter.SAMPLE_ROWS) {
      throw new InputException(
          DiagnosticCode.TOO_MANY_JOINTS,
          "This has %s rows or more; an arm has at most %s joints. Give the DH table alone."
              .formatted(RowSplitter.SAMPLE_ROWS, ModelCheck.MAX_JOINTS),
          Location.of(file));
    }
    grid = new DhGrid(file, sample);
    cells = new DhCellParser(options, lines.separator());
  }

  private static Pattern conventionPattern(String adjectives, String terms) {
    String noun = "(d-?h|denavit|convention)";
    return Pattern.compile(
        "(?i)\\b(%1$s)\\W+%2$s|\\b%2$s(\\W+(hartenberg|table|parameters)){0,2}\\W+(%1$s)\\b|%3$s"
            .formatted(adjectives, noun, terms));
  }

  DhTable read() {
    DhConvention convention = convention();
    boolean thetaHasVariables =
        grid.rows().stream()
            .anyMatch(row -> hasVariable(row.get(DhField.THETA), MeasureKind.ANGLE));
    List<DhTable.DhTableRow> rows = new ArrayList<>();
    for (Map<DhField, DhCell> row : grid.rows()) {
      rows.add(row(row, thetaHasVariables ? JointType.FIXED : JointType.REVOLUTE));
    }
    List<Diagnostic> warnings = new ArrayList<>(grid.warnings());
    warnings.addAll(cells.finish());
    var table = new DhTable(convention, rows, warnings);
    check(table);
    return table;
  }

  /** Indices such as i-1 in the header are no evidence: tables often have the wrong ones. */
  private DhConvention convention() {
    DhConvention chosen = options.convention();
    if (chosen != null) {
      return chosen;
    }
    String titles =
        grid.titles().stream()
            .map(line -> String.join(" ", line.cells()))
            .collect(Collectors.joining(" . "));
    boolean modified = MODIFIED.matcher(titles).find();
    if (modified == STANDARD.matcher(titles).find()) {
      throw new InputException(
          DiagnosticCode.MISSING_CONVENTION,
          "This table does not say whether it is standard DH or modified (Craig) DH, which give"
              + " different arms. Choose one, or put the line 'standard DH' or 'modified DH' above"
              + " it.",
          grid.location());
    }
    return modified ? DhConvention.MODIFIED : DhConvention.STANDARD;
  }

  private DhTable.DhTableRow row(Map<DhField, DhCell> row, JointType ifUnmarked) {
    DhCell first = row.values().iterator().next();
    DhCell label = row.get(DhField.NAME);
    if (label != null && label.text().matches("(?i)(totals?|sum|合计|总计):?")) {
      throw new InputException(
          DiagnosticCode.BAD_TABLE,
          "This row is a total, not a joint. Remove it.",
          label.location());
    }
    JointType type = type(row, ifUnmarked);
    boolean prismatic = type == JointType.PRISMATIC;
    MeasureKind measure = prismatic ? MeasureKind.LENGTH : MeasureKind.ANGLE;
    DhCell moving = row.get(prismatic ? DhField.D : DhField.THETA);
    double zero =
        DhCellParser.isBlank(row.get(DhField.OFFSET)) ? 0 : constant(row, DhField.OFFSET, measure);
    boolean reversed = false;
    if (moving != null) {
      ParsedAmount amount = cells.amount(moving, measure);
      checkVariable(amount, moving, type);
      reversed = amount.factor() < 0;
      zero = (reversed ? -zero : zero) + cells.toSi(amount, moving, measure);
    }
    var parameters =
        new DhRow(
            prismatic ? constant(row, DhField.THETA, MeasureKind.ANGLE) : zero,
            prismatic ? zero : constant(row, DhField.D, MeasureKind.LENGTH),
            constant(row, DhField.A, MeasureKind.LENGTH),
            constant(row, DhField.ALPHA, MeasureKind.ANGLE));
    int line = first.location().line();
    if (type == JointType.FIXED) {
      return new DhTable.DhTableRow(
          name(row, null), type, parameters, false, Range.UNBOUNDED, MotionLimits.NONE, line);
    }
    var limits =
        new MotionLimits(
            cells.rate(row.get(DhField.SPEED), measure),
            cells.rate(row.get(DhField.ACCELERATION), measure),
            cells.rate(row.get(DhField.JERK), measure));
    return new DhTable.DhTableRow(
        name(row, "j" + ++joints), type, parameters, reversed, range(row, measure), limits, line);
  }

  private JointType type(Map<DhField, DhCell> row, JointType ifUnmarked) {
    DhCell given = row.get(DhField.TYPE);
    if (given != null && !given.text().isEmpty()) {
      return typeNamed(given.text())
          .orElseThrow(
              () -> DhCellParser.invalid(given, "Give revolute (R), prismatic (P) or fixed (F)."));
    }
    if (hasVariable(row.get(DhField.THETA), MeasureKind.ANGLE)) {
      return JointType.REVOLUTE;
    }
    if (hasVariable(row.get(DhField.D), MeasureKind.LENGTH)) {
      return JointType.PRISMATIC;
    }
    DhCell name = row.get(DhField.NAME);
    boolean isFixed = name != null && name.text().matches("(?i)(.*\\W)?fixed\\W*");
    return isFixed ? JointType.FIXED : ifUnmarked;
  }

  private static Optional<JointType> typeNamed(String text) {
    return Optional.ofNullable(
        switch (ColumnHeading.key(text)) {
          case "r", "revolute", "rotary", "continuous", "joint" -> JointType.REVOLUTE;
          case "p", "prismatic", "linear", "slider" -> JointType.PRISMATIC;
          case "f", "fixed", "" -> JointType.FIXED;
          default -> null;
        });
  }

  private boolean hasVariable(@Nullable DhCell cell, MeasureKind measure) {
    return cell != null && !cells.amount(cell, measure).isConstant();
  }

  private void checkVariable(ParsedAmount amount, DhCell cell, JointType type) {
    if (amount.isConstant()) {
      return;
    }
    String variable = amount.variable();
    if (type == JointType.FIXED
        || !(type == JointType.PRISMATIC ? PRISMATIC_VARIABLE : REVOLUTE_VARIABLE)
            .matcher(variable)
            .matches()) {
      throw DhCellParser.symbolic(amount, cell);
    }
    boolean repeated =
        variable.matches(".*\\d.*") && !variables.add(variable.toLowerCase(Locale.ROOT));
    if (repeated || Math.abs(amount.factor()) != 1) {
      throw DhCellParser.invalid(
          cell,
          "Give each row its own variable, added or subtracted once; couple joints with 'follows'"
              + " afterwards.");
    }
  }

  private double constant(Map<DhField, DhCell> row, DhField field, MeasureKind measure) {
    return row.containsKey(field) ? cells.constant(row.get(field), measure) : 0;
  }

  private Range range(Map<DhField, DhCell> row, MeasureKind measure) {
    if (!DhCellParser.isBlank(row.get(DhField.RANGE))) {
      return cells.range(row.get(DhField.RANGE), measure);
    }
    DhCell min = row.get(DhField.MIN);
    DhCell max = row.get(DhField.MAX);
    if (DhCellParser.isBlank(min) && DhCellParser.isBlank(max)) {
      return Range.UNBOUNDED;
    }
    if (DhCellParser.isBlank(min) || DhCellParser.isBlank(max)) {
      throw new InputException(
          DiagnosticCode.BAD_RANGE,
          "This range has only one end. Give both a min and a max, or neither.",
          (min == null ? max : min).location());
    }
    return DhCellParser.range(cells.constant(min, measure), cells.constant(max, measure), min);
  }

  /** A row's number is no name: joints are numbered by their order. */
  private static @Nullable String name(Map<DhField, DhCell> row, @Nullable String defaultName) {
    DhCell cell = row.get(DhField.NAME);
    String text = cell == null ? "" : DhCellParser.withoutMarkup(cell.text());
    return text.matches("(?i)[\\d\\p{Punct} ]*+(fixed\\W*)?") ? defaultName : text;
  }

  private void check(DhTable table) {
    Arm arm = table.toArm(TextNormalizer.normalize(String.valueOf(file.getFileName())));
    for (ModelCheck.ModelProblem problem : ModelCheck.of(arm)) {
      Location where = grid.location();
      for (int i = 0; i < table.rows().size(); i++) {
        if (EcoreUtil.isAncestor(arm.getJoints().get(i), problem.object())) {
          where = Location.of(file, table.rows().get(i).line());
        }
      }
      throw new InputException(problem.code(), problem.message(), where);
    }
  }
}
