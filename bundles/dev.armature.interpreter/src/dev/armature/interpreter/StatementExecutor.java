package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.lang.ast.Assert;
import dev.armature.lang.ast.Assignment;
import dev.armature.lang.ast.Block;
import dev.armature.lang.ast.Call;
import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.For;
import dev.armature.lang.ast.Glide;
import dev.armature.lang.ast.Grip;
import dev.armature.lang.ast.If;
import dev.armature.lang.ast.Jump;
import dev.armature.lang.ast.Move;
import dev.armature.lang.ast.Nudge;
import dev.armature.lang.ast.On;
import dev.armature.lang.ast.Parallel;
import dev.armature.lang.ast.Parameter;
import dev.armature.lang.ast.Print;
import dev.armature.lang.ast.Release;
import dev.armature.lang.ast.Repeat;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.SetSignal;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.ast.Supply;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.ast.Track;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.ast.Wait;
import dev.armature.lang.ast.WaitUntil;
import dev.armature.lang.ast.While;
import dev.armature.lang.ast.With;
import dev.armature.lang.eval.EvaluatedArguments;
import dev.armature.lang.eval.ExpressionEvaluator;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.StatementSignatures;
import dev.armature.model.robot.Tool;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Walks through blocks, loops and calls, and hands each other statement to what carries it out. */
final class StatementExecutor {
  /** How deep blocks and calls may nest while running. It keeps recursion within the stack. */
  private static final int DEEPEST = 300;

  /** How many statements may run without any time passing. */
  private static final int MOST_AT_ONCE = 1_000_000;

  private enum ControlTransfer {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  /** The variables of a task or a call, the options in force, and the call that it is for. */
  private record ExecutionContext(
      ExpressionEvaluator evaluator, EvaluatedArguments options, @Nullable CallFrame caller) {
    /** A tool that a block has mounted stays with its arm. */
    ExecutionContext forAnotherArm() {
      return new ExecutionContext(evaluator, options.without("tool"), caller);
    }
  }

  private final TaskState state;
  private final MotionExecutor motions;
  private final ActionExecutor actions;
  private final TaskObserver observer;
  private int depth;
  private int stepsAtOnce;
  private double lastTime;

  StatementExecutor(TaskState state, MotionExecutor motions, TaskObserver observer) {
    this.state = state;
    this.motions = motions;
    this.observer = observer;
    actions = new ActionExecutor(state, observer);
  }

  /** Runs statements of the task itself. */
  void run(List<Statement> statements, ExpressionEvaluator evaluator) {
    observer.attach(new TaskInspector(state, evaluator));
    statements(statements, new ExecutionContext(evaluator, EvaluatedArguments.NONE, null));
  }

  private ControlTransfer block(Block block, ExecutionContext context) {
    depth++;
    ControlTransfer exit = statements(block.getStatements(), context);
    depth--;
    return exit;
  }

  private ControlTransfer statements(List<Statement> statements, ExecutionContext context) {
    for (Statement statement : statements) {
      var site = new CallFrame(statement, context.caller(), context.evaluator());
      observer.reach(site);
      step(site);
      ControlTransfer exit;
      try {
        exit = control(site, statement, context);
      } catch (InputException e) {
        throw abandon(site, e);
      }
      if (exit != ControlTransfer.NEXT) {
        return exit;
      }
    }
    return ControlTransfer.NEXT;
  }

  /** A value is missing, so there is no going on. */
  private TaskAbortedException abandon(CallFrame frame, InputException error) {
    state.reporter.report(frame, error.diagnostic());
    return new TaskAbortedException();
  }

  private void step(CallFrame frame) {
    observer.step(frame);
    stepsAtOnce = state.motionQueue().settledTime() == lastTime ? stepsAtOnce + 1 : 0;
    lastTime = state.motionQueue().settledTime();
    if (stepsAtOnce > MOST_AT_ONCE) {
      state.reporter.error(
          frame,
          DiagnosticCode.ENDLESS,
          "A million statements have run with no time passing,"
              + " so this seems never to end. Give the loop a way out, a motion or a wait.");
      throw new TaskAbortedException();
    }
  }

  private ControlTransfer control(CallFrame site, Statement statement, ExecutionContext context) {
    ExpressionEvaluator evaluator = context.evaluator();
    if (statement instanceof Call call) {
      call(site, call, context);
    } else if (statement instanceof Repeat loop) {
      return loop(site, LoopIterator.of(loop, evaluator, state), loop.getBody(), context);
    } else if (statement instanceof For loop) {
      return loop(site, LoopIterator.of(loop, evaluator), loop.getBody(), context);
    } else if (statement instanceof While loop) {
      return loop(site, LoopIterator.of(loop, evaluator), loop.getBody(), context);
    } else if (statement instanceof If choice) {
      return choose(choice, context);
    } else if (statement instanceof With with) {
      return with(site, with, context);
    } else if (statement instanceof On on) {
      return on(site, on, context);
    } else if (statement instanceof Parallel parallel) {
      parallel(site, parallel, context);
    } else if (statement instanceof Sync sync) {
      state.motionQueue().settle(site);
      state.branches.meet(site, sync);
    } else if (statement instanceof Jump jump) {
      return ControlTransfer.valueOf(jump.getKind().toUpperCase(Locale.ROOT));
    } else if (statement instanceof Track track) {
      boolean kept = motions.track(site, evaluator, context.options(), observer);
      return kept ? ControlTransfer.NEXT : block(track.getOtherwise(), context);
    } else if (statement instanceof WaitUntil wait) {
      boolean late = !actions.await(site, wait, evaluator) && wait.getOtherwise() != null;
      return late ? block(wait.getOtherwise(), context) : ControlTransfer.NEXT;
    } else {
      act(site, statement, context);
    }
    return ControlTransfer.NEXT;
  }

  private void act(CallFrame site, Statement statement, ExecutionContext context) {
    ExpressionEvaluator evaluator = context.evaluator();
    if (statement instanceof Move move) {
      motions.move(site, move, evaluator, context.options());
    } else if (statement instanceof Glide glide) {
      motions.glide(site, glide, evaluator, context.options());
    } else if (statement instanceof Nudge) {
      motions.nudge(site, evaluator, context.options(), observer);
    } else if (statement instanceof Variable variable) {
      evaluator.declare(variable);
    } else if (statement instanceof Assignment assignment) {
      evaluator.assign(assignment);
    } else if (statement instanceof Count count) {
      state.count(count.getName());
    } else if (statement instanceof Wait wait) {
      actions.pause(site, wait, evaluator);
    } else if (statement instanceof Grip grip) {
      actions.grip(site, grip, evaluator);
    } else if (statement instanceof Release) {
      actions.release(site);
    } else if (statement instanceof Supply supply) {
      actions.supply(site, supply, evaluator);
    } else if (statement instanceof SetSignal set) {
      actions.set(site, set, evaluator);
    } else if (statement instanceof Print print) {
      actions.print(print, evaluator);
    } else {
      actions.check(site, (Assert) statement, evaluator);
    }
  }

  /** A pass with an error is the last: the passes after it would only repeat or compound it. */
  private ControlTransfer loop(
      CallFrame site, LoopIterator iterator, Block body, ExecutionContext context) {
    int errors = state.reporter.errors();
    for (long pass = 0; errors == state.reporter.errors() && iterator.begin(pass); pass++) {
      step(site);
      ControlTransfer exit = block(body, context);
      if (exit == ControlTransfer.BREAK || exit == ControlTransfer.RETURN) {
        return exit == ControlTransfer.BREAK ? ControlTransfer.NEXT : exit;
      }
      observer.reach(site);
    }
    return ControlTransfer.NEXT;
  }

  private ControlTransfer choose(If first, ExecutionContext context) {
    If choice = first;
    while (!context.evaluator().holds(choice.getCondition())) {
      if (choice.getNext() == null) {
        return choice.getOtherwise() == null
            ? ControlTransfer.NEXT
            : block(choice.getOtherwise(), context);
      }
      choice = choice.getNext();
    }
    return block(choice.getThen(), context);
  }

  private ControlTransfer with(CallFrame site, With with, ExecutionContext context) {
    EvaluatedArguments options =
        MotionSettings.options(
            "with", with, with.getOptions(), context.evaluator(), context.options());
    Tool before = state.armContext().tool();
    state.armContext().mount(site, options.thing("tool", Tool.class).orElse(before));
    ControlTransfer exit =
        block(with.getBody(), new ExecutionContext(context.evaluator(), options, context.caller()));
    state.armContext().mount(site, before);
    return exit;
  }

  private ControlTransfer on(CallFrame site, On on, ExecutionContext context) {
    int before = state.timeline.armIndex();
    int armIndex = state.laneOf(on, context.evaluator());
    if (armIndex == before) {
      return block(on.getBody(), context);
    }
    if (state.branches.areRunning()) {
      throw SourceFile.error(
          on.getArm(),
          DiagnosticCode.ARM_IN_USE,
          "This runs in the branch of "
              + state.arms().get(before).getName()
              + ", which cannot move another arm. Give "
              + state.arms().get(armIndex).getName()
              + " a branch of its own, and order the two with sync.");
    }
    state.motionQueue().settle(site);
    state.timeline.use(armIndex);
    ControlTransfer exit = block(on.getBody(), context.forAnotherArm());
    state.motionQueue().settle(site);
    state.timeline.use(before);
    return exit;
  }

  private void parallel(CallFrame site, Parallel parallel, ExecutionContext context) {
    if (state.branches.areRunning()) {
      throw SourceFile.error(
          parallel,
          DiagnosticCode.MISPLACED,
          "This runs in a branch of another 'parallel', and a branch has only one arm. Put all the"
              + " branches in one block.");
    }
    List<BranchScheduler.BranchDefinition> definitions = new ArrayList<>();
    for (On on : EcoreUtil2.typeSelect(parallel.getBody().getStatements(), On.class)) {
      int armIndex = state.laneOf(on, context.evaluator());
      if (definitions.stream().anyMatch(definition -> definition.armIndex() == armIndex)) {
        throw SourceFile.error(
            on.getArm(),
            DiagnosticCode.ARM_IN_USE,
            state.arms().get(armIndex).getName()
                + " already has a branch in this block, and cannot do two things at once. Join the"
                + " two, or name another arm.");
      }
      ExecutionContext own =
          armIndex == state.timeline.armIndex() ? context : context.forAnotherArm();
      definitions.add(
          new BranchScheduler.BranchDefinition(armIndex, on, () -> branch(site, on, own)));
    }
    state.motionQueue().settle(site);
    state.branches.run(definitions);
  }

  /** On the branch's own thread. */
  private void branch(CallFrame site, On on, ExecutionContext context) {
    var executor = new StatementExecutor(state, motions, observer);
    executor.depth = depth;
    executor.statements(List.of(on), context);
    state.motionQueue().settle(site);
  }

  private void call(CallFrame site, Call call, ExecutionContext context) {
    var sequence = (Sequence) call.getSequence().getTarget();
    if (depth >= DEEPEST) {
      state.reporter.error(
          site,
          DiagnosticCode.ENDLESS,
          "Calls and blocks are nested "
              + DEEPEST
              + " deep here, so this seems never to end. Give the recursion a way out, or use a"
              + " loop.");
      throw new TaskAbortedException();
    }
    EvaluatedArguments arguments =
        context.evaluator().arguments(StatementSignatures.of(sequence), call, call.getArguments());
    ExpressionEvaluator evaluator = state.newEvaluator();
    for (Parameter parameter : sequence.getParameters()) {
      String name = parameter.getName();
      Value value =
          arguments
              .find(name)
              .orElseGet(
                  () ->
                      evaluator.evaluate(
                          parameter.getDefaultValue(),
                          List.of(StatementSignatures.typeOf(parameter)),
                          "'" + name + "'"));
      evaluator.bind(parameter, value);
    }
    block(sequence.getBody(), new ExecutionContext(evaluator, context.options(), site));
  }
}
