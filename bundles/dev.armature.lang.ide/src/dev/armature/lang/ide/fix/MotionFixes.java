package dev.armature.lang.ide.fix;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Move;
import dev.armature.lang.ast.With;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.ide.text.Span;
import dev.armature.lang.source.Arguments;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.runtime.check.CheckReport;
import dev.armature.runtime.check.Checker;
import dev.armature.runtime.check.TaskReport;
import dev.armature.runtime.device.Rates;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Remedies for what the dry run finds in a motion. */
final class MotionFixes {
  private static final int MOST_TRIES = 8;

  private MotionFixes() {}

  static List<Fix> time(ProgramText program, int offset) {
    if (!(program.nodeAt(offset).orElse(null) instanceof Move move)) {
      return List.of();
    }
    for (EObject up = move; up != null; up = up.eContainer()) {
      List<Argument> options =
          up == move ? move.getOptions() : up instanceof With with ? with.getOptions() : List.of();
      Argument time = Arguments.labelled(options, "time").orElse(null);
      if (time != null) {
        Edit removal = without(program, time, options);
        var shortest = new Fix("Use the shortest time", () -> shortest(program, move, removal));
        return up == move
            ? List.of(shortest, Fix.of("Leave the time out", removal))
            : List.of(shortest);
      }
    }
    return List.of();
  }

  static List<Fix> collision(ProgramText program, int offset) {
    if (!(program.nodeAt(offset).orElse(null) instanceof Move move)
        || !move.getVerb().equals("move")) {
      return List.of();
    }
    Edit avoid = option(move, "avoid", "true");
    if (!move.getVia().isEmpty()) {
      var via =
          new Edit(
              ProgramText.spanOf(move.getTarget()).end(),
              ProgramText.spanOf(move.getVia().get(move.getVia().size() - 1)).end(),
              "");
      return List.of(
          tried("Replace the via points with avoid: true", program, move, List.of(via, avoid)));
    }
    boolean already = program.text().substring(avoid.offset(), avoid.end()).equals("true");
    return already
        ? List.of()
        : List.of(tried("Find a way round with avoid: true", program, move, List.of(avoid)));
  }

  /** There may be no way round, as when the target itself is in an obstacle. */
  private static Fix tried(String title, ProgramText program, Move move, List<Edit> edits) {
    int index = moves(program.analysis()).indexOf(move);
    return new Fix(
        title, () -> Trial.of(program.edited(edits), index).errors().isEmpty() ? edits : List.of());
  }

  /**
   * The time that the motion takes when none is asked for, in the slowest of all its runs. A blend
   * hides part of that, so the answer is tried, and raised until the checker takes it.
   */
  private static List<Edit> shortest(ProgramText program, Move move, Edit removal) {
    int index = moves(program.analysis()).indexOf(move);
    Trial free = Trial.of(program.edited(List.of(removal)), index);
    double time =
        free.report.tasks().stream()
            .flatMap(task -> task.motions().stream())
            .filter(timing -> timing.location().equals(free.place))
            .mapToDouble(TaskReport.Timing::longest)
            .max()
            .orElse(0);
    double period = 1 / Rates.DEFAULT;
    double refused = 0;
    List<Edit> best = List.of();
    double accepted = Double.POSITIVE_INFINITY;
    for (int i = 0; time > 0 && i < 2 * MOST_TRIES && accepted - refused > 1.5 * period; i++) {
      time = Math.ceil(time / period - Rates.ON_THE_ROW) * period;
      List<Edit> edits = List.of(option(move, "time", Show.time(time)));
      if (Trial.of(program.edited(edits), index).errors().contains("time-too-short")) {
        refused = time;
      } else if (i == 0) {
        return edits;
      } else {
        accepted = time;
        best = edits;
      }
      time =
          best.isEmpty()
              ? time + period * (1 << Math.min(i, MOST_TRIES))
              : (refused + accepted) / 2;
    }
    return best;
  }

  /** A check of an edited program, and where the motion is in it. */
  private record Trial(CheckReport report, Location place) {
    static Trial of(ProgramText edited, int index) {
      Analysis analysis = edited.analysis();
      return new Trial(
          Checker.check(analysis, Thread.currentThread()::isInterrupted),
          SourceFile.locate(moves(analysis).get(index)));
    }

    /** The codes of the motion's errors. */
    List<String> errors() {
      return report.diagnostics().stream()
          .filter(d -> d.isError() && d.location().equals(place))
          .map(Diagnostic::code)
          .toList();
    }
  }

  private static List<Move> moves(Analysis analysis) {
    return EcoreUtil2.getAllContentsOfType(analysis.files().get(0).program(), Move.class);
  }

  /** Gives a motion an option, or another value for one that it has. */
  private static Edit option(Move move, String label, String value) {
    return Arguments.labelled(move.getOptions(), label)
        .map(option -> ProgramText.spanOf(option.getValue()))
        .map(span -> new Edit(span.offset(), span.end(), value))
        .orElseGet(
            () ->
                Edit.insert(
                    ProgramText.spanOf(move).end(),
                    (move.getOptions().isEmpty() ? " with " : ", ") + label + ": " + value));
  }

  private static Edit without(ProgramText program, Argument option, List<Argument> options) {
    Span span = ProgramText.spanOf(option);
    int index = options.indexOf(option);
    if (options.size() > 1) {
      return index == 0
          ? new Edit(span.offset(), ProgramText.spanOf(options.get(1)).offset(), "")
          : new Edit(ProgramText.spanOf(options.get(index - 1)).end(), span.end(), "");
    }
    Lexeme with = program.syntax().codeBefore(span.offset()).orElseThrow();
    return option.eContainer() instanceof With
        ? new Edit(with.offset(), span.end(), "if true")
        : new Edit(program.syntax().codeBefore(with.offset()).orElseThrow().end(), span.end(), "");
  }
}
