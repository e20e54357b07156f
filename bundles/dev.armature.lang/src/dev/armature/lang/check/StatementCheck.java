package dev.armature.lang.check;

import static dev.armature.lang.types.Type.BasicType.BOOL;
import static dev.armature.lang.types.Type.BasicType.PART;
import static dev.armature.lang.types.Type.BasicType.POINT;
import static dev.armature.lang.types.Type.BasicType.POSE;

import dev.armature.base.DiagnosticCode;
import dev.armature.lang.ast.Assert;
import dev.armature.lang.ast.Assignment;
import dev.armature.lang.ast.Block;
import dev.armature.lang.ast.Call;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.For;
import dev.armature.lang.ast.Glide;
import dev.armature.lang.ast.Grip;
import dev.armature.lang.ast.If;
import dev.armature.lang.ast.Jump;
import dev.armature.lang.ast.Move;
import dev.armature.lang.ast.Nudge;
import dev.armature.lang.ast.On;
import dev.armature.lang.ast.Print;
import dev.armature.lang.ast.Repeat;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.SetSignal;
import dev.armature.lang.ast.Start;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.ast.Supply;
import dev.armature.lang.ast.Task;
import dev.armature.lang.ast.Track;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.ast.Wait;
import dev.armature.lang.ast.WaitUntil;
import dev.armature.lang.ast.While;
import dev.armature.lang.ast.With;
import dev.armature.lang.eval.SignalDeclarations;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.source.SymbolTable;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.StatementSignatures;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.BasicType;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Checks the statements of tasks and sequences. */
final class StatementCheck {
  private final ExpressionCheck expressions;

  StatementCheck(ExpressionCheck expressions) {
    this.expressions = expressions;
  }

  void block(Block block) {
    expressions.attempt(
        () -> NameCheck.distinct(EcoreUtil2.typeSelect(block.getStatements(), Variable.class)));
    block.getStatements().forEach(this::statement);
  }

  void variable(Variable variable) {
    expressions.expect(
        variable.getValue(), "'" + variable.getName() + "'", expressions.typeOfSymbol(variable));
  }

  private void statement(Statement statement) {
    expressions.attempt(() -> action(statement));
    expressions.attempt(() -> control(statement));
    expressions.attempt(() -> BranchCheck.check(statement));
    for (EObject part : statement.eContents()) {
      if (part instanceof Block block) {
        block(block);
      } else if (part instanceof If next) {
        statement(next);
      }
    }
  }

  private void action(Statement statement) {
    if (statement instanceof Move move) {
      move(move);
    } else if (statement instanceof Start start) {
      start(start);
    } else if (statement instanceof Glide glide) {
      expressions.arguments(StatementSignatures.TWIST, glide, glide.getArguments());
      expressions.expect(glide.getDuration(), "'for'", Dimension.TIME);
      expressions.arguments(StatementSignatures.options("glide"), glide, glide.getOptions());
    } else if (statement instanceof Track track) {
      track(track);
    } else if (statement instanceof Nudge nudge) {
      expressions.expect(nudge.getMessage(), "'nudge'", BasicType.TEXT);
      expressions.arguments(StatementSignatures.options("nudge"), nudge, nudge.getOptions());
    } else if (statement instanceof Wait wait) {
      expressions.expect(wait.getDuration(), "'wait'", Dimension.TIME);
    } else if (statement instanceof WaitUntil wait) {
      expressions.expect(wait.getCondition(), "'wait until'", BOOL);
      if (wait.getOptions().isEmpty()) {
        throw SourceFile.error(
            wait,
            DiagnosticCode.MISSING_ARGUMENT,
            "'wait until' could wait for ever. Add how long it may: with timeout: 5 s.");
      }
      expressions.arguments(StatementSignatures.WAIT_UNTIL, wait, wait.getOptions());
    } else if (statement instanceof Grip grip && grip.getPart() != null) {
      expressions.expect(grip.getPart(), "'grip'", PART);
    } else if (statement instanceof Supply supply) {
      expressions.expect(supply.getPart(), "'supply'", PART);
      if (supply.getPlace() != null) {
        expressions.expect(supply.getPlace(), "'at'", POSE, POINT);
      }
    } else if (statement instanceof SetSignal set) {
      set(set);
    } else if (statement instanceof Print print) {
      print.getValues().forEach(expressions::typeOf);
    } else if (statement instanceof Assert check) {
      expressions.expect(check.getCondition(), "'assert'", BOOL);
      if (check.getMessage() != null) {
        expressions.typeOf(check.getMessage());
      }
    }
  }

  private void control(Statement statement) {
    if (statement instanceof Variable variable) {
      variable(variable);
    } else if (statement instanceof Assignment assignment) {
      assignment(assignment);
    } else if (statement instanceof With with) {
      expressions.arguments(StatementSignatures.options("with"), with, with.getOptions());
    } else if (statement instanceof On on) {
      expressions.expect(on.getArm(), "'on'", BasicType.ARM);
    } else if (statement instanceof Call call) {
      var sequence = (Sequence) NameCheck.target(call.getSequence());
      expressions.arguments(StatementSignatures.of(sequence), call, call.getArguments());
    } else if (statement instanceof Repeat repeat) {
      repeat(repeat);
    } else if (statement instanceof For loop) {
      loop(loop);
    } else if (statement instanceof While loop) {
      expressions.expect(loop.getCondition(), "'while'", BOOL);
    } else if (statement instanceof If choice) {
      expressions.expect(choice.getCondition(), "'if'", BOOL);
    } else if (statement instanceof Jump jump
        && !jump.getKind().equals("return")
        && !inLoop(jump)) {
      throw SourceFile.error(
          jump,
          DiagnosticCode.MISPLACED,
          "'" + jump.getKind() + "' belongs inside a loop. To leave a sequence, use 'return'.");
    }
  }

  private void move(Move move) {
    String verb = move.getVerb();
    Type[] targets = StatementSignatures.TARGETS.toArray(Type[]::new);
    expressions.expect(
        move.getTarget(), "'" + verb + "'", verb.equals("step") ? new Type[] {POSE} : targets);
    move.getVia().forEach(via -> expressions.expect(via, "'via'", targets));
    expressions.arguments(StatementSignatures.options(verb), move, move.getOptions());
    if (verb.equals("line") && !move.getVia().isEmpty()) {
      throw SourceFile.error(
          move.getVia().get(0),
          DiagnosticCode.BAD_VIA,
          "A line is straight, so it has no via point. Use two lines with a blend, or an arc.");
    }
    if (!move.getVia().isEmpty()
        && move.getOptions().stream().anyMatch(option -> "avoid".equals(option.getLabel()))) {
      throw SourceFile.error(
          move.getVia().get(0),
          DiagnosticCode.BAD_VIA,
          "With 'avoid', a move finds its own way. Remove the via points, or 'avoid'.");
    }
    if (verb.equals("arc") && move.getVia().size() != 1) {
      throw SourceFile.error(
          move,
          DiagnosticCode.BAD_VIA,
          "An arc needs exactly one point on its way. Write it like this: arc target via middle");
    }
  }

  private void track(Track track) {
    expressions.expect(
        track.getTarget(), "'track'", StatementSignatures.TARGETS.toArray(Type[]::new));
    expressions.expect(track.getDuration(), "'for'", Dimension.TIME);
    if (track.getCondition() != null) {
      expressions.expect(track.getCondition(), "'until'", BOOL);
    }
    expressions.arguments(StatementSignatures.options("track"), track, track.getOptions());
    if (track.getOtherwise() == null
        && track.getOptions().stream().anyMatch(o -> "timeout".equals(o.getLabel()))) {
      throw SourceFile.error(
          track,
          DiagnosticCode.MISSING_ARGUMENT,
          "'timeout' says how long the target may be lost before 'else' runs. Add: else { ... }");
    }
  }

  private void start(Start start) {
    expressions.expect(
        start.getJoints(), "'start'", StatementSignatures.STARTS.toArray(Type[]::new));
    List<Statement> siblings = ((Block) start.eContainer()).getStatements();
    boolean first =
        siblings.stream().takeWhile(s -> s != start).allMatch(Variable.class::isInstance);
    if (!first || !(start.eContainer().eContainer() instanceof Task)) {
      throw SourceFile.error(
          start,
          DiagnosticCode.MISPLACED,
          "'start' says where a task begins, so it comes first in the task. To go somewhere later,"
              + " use 'move'.");
    }
  }

  private void set(SetSignal set) {
    EObject target = NameCheck.target(set.getSignal());
    String name = "'" + SymbolTable.nameOf(target) + "'";
    if (!(target instanceof Element signal && SignalDeclarations.isOutput(signal))) {
      throw SourceFile.error(
          set.getSignal(),
          DiagnosticCode.NOT_ASSIGNABLE,
          name
              + " is not an output. "
              + (target instanceof Variable
                  ? "Assign a variable without 'set'."
                  : "Declare one with: output name"));
    }
    expressions.expect(set.getValue(), name, expressions.typeOfSymbol(signal));
  }

  private void assignment(Assignment assignment) {
    EObject target = NameCheck.target(assignment.getVariable());
    String name = "'" + SymbolTable.nameOf(target) + "'";
    if (!(target instanceof Variable variable && variable.isMutable())) {
      throw SourceFile.error(
          assignment.getVariable(),
          DiagnosticCode.NOT_ASSIGNABLE,
          name
              + " cannot change. "
              + (target instanceof Element signal && SignalDeclarations.isOutput(signal)
                  ? "Write 'set' before an output."
                  : "Declare it with 'var' in this task or sequence."));
    }
    expressions.expect(assignment.getValue(), name, expressions.typeOfSymbol(variable));
  }

  private void repeat(Repeat repeat) {
    Expression amount = repeat.getAmount();
    if (!repeat.isTimed() && expressions.typeOf(amount).equals(Dimension.TIME)) {
      throw SourceFile.error(
          amount,
          DiagnosticCode.WRONG_UNIT,
          "'repeat' needs a number of times. To repeat for a time, write: repeat for "
              + SourceFile.textOf(amount));
    }
    expressions.expect(amount, "'repeat'", repeat.isTimed() ? Dimension.TIME : Dimension.NUMBER);
  }

  private void loop(For loop) {
    expressions.expect(
        loop.getValues(),
        "'for'",
        new Type.RangeType(BasicType.QUANTITY),
        new Type.ListType(BasicType.UNKNOWN));
    Type values = expressions.typeOf(loop.getValues());
    Type element = expressions.typeOfSymbol(loop.getVariable());
    if (loop.getStep() != null && values instanceof Type.ListType) {
      throw SourceFile.error(
          loop.getStep(), DiagnosticCode.MISPLACED, "'by' is for a range, not a list. Remove it.");
    }
    if (loop.getStep() != null) {
      expressions.expect(loop.getStep(), "'by'", element);
    } else if (values instanceof Type.RangeType
        && element instanceof Dimension d
        && !d.equals(Dimension.NUMBER)) {
      throw SourceFile.error(
          loop.getValues(),
          DiagnosticCode.MISSING_ARGUMENT,
          "A range with a unit needs its step. Add one, such as: by 10 " + d.unit());
    }
  }

  private static boolean inLoop(EObject node) {
    return node != null && (isLoop(node) || inLoop(node.eContainer()));
  }

  static boolean isLoop(EObject node) {
    return node instanceof Repeat || node instanceof For || node instanceof While;
  }
}
