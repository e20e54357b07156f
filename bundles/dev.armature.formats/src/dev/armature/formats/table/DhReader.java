package dev.armature.formats.table;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.formats.Amount;
import dev.armature.formats.Measure;
import dev.armature.formats.Typed;
import dev.armature.formats.table.DhGrid.Cell;
import dev.armature.formats.table.DhTable.Convention;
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
  private static final Pattern TURNS =
      Pattern.compile("(?iu)(q|θ|ϑ|theta|th|t|j|φ|phi)_?(\\d*|i)\\*?");
  private static final Pattern SLIDES = Pattern.compile("(?i)(q|d)_?(\\d*|i)\\*?");
  private static final Pattern MODIFIED = stated("modified|craig'?s?|proximal", "mdh|改进");
  private static final Pattern STANDARD = stated("standard|classic|classical|distal", "sdh|标准");

  private final Path file;
  private final DhOptions options;
  private final DhGrid grid;
  private final DhCells cells;
  private final Set<String> variables = new HashSet<>();
  private int joints;

  DhReader(Path file, String text, DhOptions options) {
    this.file = file;
    this.options = options;
    var lines = new Lines(file, text);
    List<Line> sample = lines.sample();
    if (sample.size() == Lines.SAMPLE) {
      throw new InputException(
          "too-many-joints",
          "This has %s rows or more; an arm has at most %s joints. Give the DH table alone."
              .formatted(Lines.SAMPLE, ModelCheck.MAX_JOINTS),
          Location.of(file));
    }
    grid = new DhGrid(file, sample);
    cells = new DhCells(options, lines.separator());
  }

  private static Pattern stated(String adjectives, String terms) {
    String noun = "(d-?h|denavit|convention)";
    return Pattern.compile(
        "(?i)\\b(%1$s)\\W+%2$s|\\b%2$s(\\W+(hartenberg|table|parameters)){0,2}\\W+(%1$s)\\b|%3$s"
            .formatted(adjectives, noun, terms));
  }

  DhTable read() {
    Convention convention = convention();
    boolean thetaHasVariables =
        grid.rows().stream().anyMatch(row -> hasVariable(row.get(DhField.THETA), Measure.ANGLE));
    List<DhTable.Row> rows = new ArrayList<>();
    for (Map<DhField, Cell> row : grid.rows()) {
      rows.add(row(row, thetaHasVariables ? JointType.FIXED : JointType.REVOLUTE));
    }
    List<Diagnostic> warnings = new ArrayList<>(grid.warnings());
    warnings.addAll(cells.finish());
    var table = new DhTable(convention, rows, warnings);
    check(table);
    return table;
  }

  /** Indices such as i-1 in the header are no evidence: tables often have the wrong ones. */
  private Convention convention() {
    Convention chosen = options.convention();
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
          "missing-convention",
          "This table does not say whether it is standard DH or modified (Craig) DH, which give"
              + " different arms. Choose one, or put the line 'standard DH' or 'modified DH' above"
              + " it.",
          grid.location());
    }
    return modified ? Convention.MODIFIED : Convention.STANDARD;
  }

  private DhTable.Row row(Map<DhField, Cell> row, JointType ifUnmarked) {
    Cell first = row.values().iterator().next();
    Cell label = row.get(DhField.NAME);
    if (label != null && label.text().matches("(?i)(totals?|sum|合计|总计):?")) {
      throw new InputException(
          "bad-table", "This row is a total, not a joint. Remove it.", label.location());
    }
    JointType type = type(row, ifUnmarked);
    boolean slides = type == JointType.PRISMATIC;
    Measure measure = slides ? Measure.LENGTH : Measure.ANGLE;
    Cell moving = row.get(slides ? DhField.D : DhField.THETA);
    double zero =
        DhCells.isBlank(row.get(DhField.OFFSET)) ? 0 : constant(row, DhField.OFFSET, measure);
    boolean reversed = false;
    if (moving != null) {
      Amount amount = cells.amount(moving, measure);
      checkVariable(amount, moving, type);
      reversed = amount.factor() < 0;
      zero = (reversed ? -zero : zero) + cells.toSi(amount, moving, measure);
    }
    var parameters =
        new DhRow(
            slides ? constant(row, DhField.THETA, Measure.ANGLE) : zero,
            slides ? zero : constant(row, DhField.D, Measure.LENGTH),
            constant(row, DhField.A, Measure.LENGTH),
            constant(row, DhField.ALPHA, Measure.ANGLE));
    int line = first.location().line();
    if (type == JointType.FIXED) {
      return new DhTable.Row(
          name(row, null), type, parameters, false, Range.UNBOUNDED, MotionLimits.NONE, line);
    }
    var limits =
        new MotionLimits(
            cells.rate(row.get(DhField.SPEED), measure),
            cells.rate(row.get(DhField.ACCELERATION), measure),
            cells.rate(row.get(DhField.JERK), measure));
    return new DhTable.Row(
        name(row, "j" + ++joints), type, parameters, reversed, range(row, measure), limits, line);
  }

  private JointType type(Map<DhField, Cell> row, JointType ifUnmarked) {
    Cell given = row.get(DhField.TYPE);
    if (given != null && !given.text().isEmpty()) {
      return typeNamed(given.text())
          .orElseThrow(() -> DhCells.bad(given, "Give revolute (R), prismatic (P) or fixed (F)."));
    }
    if (hasVariable(row.get(DhField.THETA), Measure.ANGLE)) {
      return JointType.REVOLUTE;
    }
    if (hasVariable(row.get(DhField.D), Measure.LENGTH)) {
      return JointType.PRISMATIC;
    }
    Cell name = row.get(DhField.NAME);
    boolean isFixed = name != null && name.text().matches("(?i)(.*\\W)?fixed\\W*");
    return isFixed ? JointType.FIXED : ifUnmarked;
  }

  private static Optional<JointType> typeNamed(String text) {
    return Optional.ofNullable(
        switch (Heading.key(text)) {
          case "r", "revolute", "rotary", "continuous", "joint" -> JointType.REVOLUTE;
          case "p", "prismatic", "linear", "slider" -> JointType.PRISMATIC;
          case "f", "fixed", "" -> JointType.FIXED;
          default -> null;
        });
  }

  private boolean hasVariable(@Nullable Cell cell, Measure measure) {
    return cell != null && !cells.amount(cell, measure).isConstant();
  }

  private void checkVariable(Amount amount, Cell cell, JointType type) {
    if (amount.isConstant()) {
      return;
    }
    String variable = amount.variable();
    if (type == JointType.FIXED
        || !(type == JointType.PRISMATIC ? SLIDES : TURNS).matcher(variable).matches()) {
      throw DhCells.symbolic(amount, cell);
    }
    boolean repeated =
        variable.matches(".*\\d.*") && !variables.add(variable.toLowerCase(Locale.ROOT));
    if (repeated || Math.abs(amount.factor()) != 1) {
      throw DhCells.bad(
          cell,
          "Give each row its own variable, added or subtracted once; couple joints with 'follows'"
              + " afterwards.");
    }
  }

  private double constant(Map<DhField, Cell> row, DhField field, Measure measure) {
    return row.containsKey(field) ? cells.constant(row.get(field), measure) : 0;
  }

  private Range range(Map<DhField, Cell> row, Measure measure) {
    if (!DhCells.isBlank(row.get(DhField.RANGE))) {
      return cells.range(row.get(DhField.RANGE), measure);
    }
    Cell min = row.get(DhField.MIN);
    Cell max = row.get(DhField.MAX);
    if (DhCells.isBlank(min) && DhCells.isBlank(max)) {
      return Range.UNBOUNDED;
    }
    if (DhCells.isBlank(min) || DhCells.isBlank(max)) {
      throw new InputException(
          "bad-range",
          "This range has only one end. Give both a min and a max, or neither.",
          (min == null ? max : min).location());
    }
    return DhCells.range(cells.constant(min, measure), cells.constant(max, measure), min);
  }

  /** A row's number is no name: joints are numbered by their order. */
  private static @Nullable String name(Map<DhField, Cell> row, @Nullable String otherwise) {
    Cell cell = row.get(DhField.NAME);
    String text = cell == null ? "" : DhCells.withoutMarkup(cell.text());
    return text.matches("(?i)[\\d\\p{Punct} ]*+(fixed\\W*)?") ? otherwise : text;
  }

  private void check(DhTable table) {
    Arm arm = table.toArm(Typed.plain(String.valueOf(file.getFileName())));
    for (ModelCheck.Problem problem : ModelCheck.of(arm)) {
      Location where = grid.location();
      for (int i = 0; i < table.rows().size(); i++) {
        if (EcoreUtil.isAncestor(arm.getJoints().get(i), problem.where())) {
          where = Location.of(file, table.rows().get(i).line());
        }
      }
      throw new InputException(problem.code(), problem.message(), where);
    }
  }
}
