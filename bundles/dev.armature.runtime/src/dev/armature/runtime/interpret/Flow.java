package dev.armature.runtime.interpret;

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
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Statements;
import dev.armature.model.robot.Tool;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Walks through blocks, loops and calls, and hands each other statement to what carries it out. */
final class Flow {
  /** How deep blocks and calls may nest while running. It keeps recursion within the stack. */
  private static final int DEEPEST = 300;

  /** How many statements may run without any time passing. */
  private static final int MOST_AT_ONCE = 1_000_000;

  private static final String ARM_IN_USE = "arm-in-use";

  private enum Exit {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  /** The variables of a task or a call, the options in force, and the call that it is for. */
  private record Frame(Evaluator evaluator, Given options, @Nullable Site caller) {
    /** A tool that a block has mounted stays with its arm. */
    Frame forAnotherArm() {
      return new Frame(evaluator, options.without("tool"), caller);
    }
  }

  private final TaskState state;
  private final Motions motions;
  private final Actions actions;
  private final Observer observer;
  private int depth;
  private int stepsAtOnce;
  private double lastTime;

  Flow(TaskState state, Motions motions, Observer observer) {
    this.state = state;
    this.motions = motions;
    this.observer = observer;
    actions = new Actions(state, observer);
  }

  /** Runs statements of the task itself. */
  void run(List<Statement> statements, Evaluator evaluator) {
    observer.attach(new Inspection(state, evaluator));
    statements(statements, new Frame(evaluator, Given.NONE, null));
  }

  private Exit block(Block block, Frame frame) {
    depth++;
    Exit exit = statements(block.getStatements(), frame);
    depth--;
    return exit;
  }

  private Exit statements(List<Statement> statements, Frame frame) {
    for (Statement statement : statements) {
      var site = new Site(statement, frame.caller(), frame.evaluator());
      observer.reach(site);
      step(site);
      Exit exit;
      try {
        exit = control(site, statement, frame);
      } catch (InputException e) {
        throw abandon(site, e);
      }
      if (exit != Exit.NEXT) {
        return exit;
      }
    }
    return Exit.NEXT;
  }

  /** A value is missing, so there is no going on. */
  private Halt abandon(Site site, InputException error) {
    state.findings.report(site, error.diagnostic());
    return new Halt();
  }

  private void step(Site site) {
    observer.step(site);
    stepsAtOnce = state.mover().settledTime() == lastTime ? stepsAtOnce + 1 : 0;
    lastTime = state.mover().settledTime();
    if (stepsAtOnce > MOST_AT_ONCE) {
      state.findings.error(
          site,
          Interpreter.ENDLESS,
          "A million statements have run with no time passing,"
              + " so this seems never to end. Give the loop a way out, a motion or a wait.");
      throw new Halt();
    }
  }

  private Exit control(Site site, Statement statement, Frame frame) {
    Evaluator evaluator = frame.evaluator();
    if (statement instanceof Call call) {
      call(site, call, frame);
    } else if (statement instanceof Repeat loop) {
      return loop(site, Passes.of(loop, evaluator, state), loop.getBody(), frame);
    } else if (statement instanceof For loop) {
      return loop(site, Passes.of(loop, evaluator), loop.getBody(), frame);
    } else if (statement instanceof While loop) {
      return loop(site, Passes.of(loop, evaluator), loop.getBody(), frame);
    } else if (statement instanceof If choice) {
      return choose(choice, frame);
    } else if (statement instanceof With with) {
      return with(site, with, frame);
    } else if (statement instanceof On on) {
      return on(site, on, frame);
    } else if (statement instanceof Parallel parallel) {
      parallel(site, parallel, frame);
    } else if (statement instanceof Sync sync) {
      state.mover().settle(site);
      state.branches.meet(site, sync);
    } else if (statement instanceof Jump jump) {
      return Exit.valueOf(jump.getKind().toUpperCase(Locale.ROOT));
    } else if (statement instanceof Track track) {
      boolean kept = motions.track(site, evaluator, frame.options(), observer);
      return kept ? Exit.NEXT : block(track.getOtherwise(), frame);
    } else if (statement instanceof WaitUntil wait) {
      boolean late = !actions.await(site, wait, evaluator) && wait.getOtherwise() != null;
      return late ? block(wait.getOtherwise(), frame) : Exit.NEXT;
    } else {
      act(site, statement, frame);
    }
    return Exit.NEXT;
  }

  private void act(Site site, Statement statement, Frame frame) {
    Evaluator evaluator = frame.evaluator();
    if (statement instanceof Move move) {
      motions.move(site, move, evaluator, frame.options());
    } else if (statement instanceof Glide glide) {
      motions.glide(site, glide, evaluator, frame.options());
    } else if (statement instanceof Nudge) {
      motions.nudge(site, evaluator, frame.options(), observer);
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
  private Exit loop(Site site, Passes passes, Block body, Frame frame) {
    int errors = state.findings.errors();
    for (long pass = 0; errors == state.findings.errors() && passes.begin(pass); pass++) {
      step(site);
      Exit exit = block(body, frame);
      if (exit == Exit.BREAK || exit == Exit.RETURN) {
        return exit == Exit.BREAK ? Exit.NEXT : exit;
      }
      observer.reach(site);
    }
    return Exit.NEXT;
  }

  private Exit choose(If first, Frame frame) {
    If choice = first;
    while (!frame.evaluator().holds(choice.getCondition())) {
      if (choice.getNext() == null) {
        return choice.getOtherwise() == null ? Exit.NEXT : block(choice.getOtherwise(), frame);
      }
      choice = choice.getNext();
    }
    return block(choice.getThen(), frame);
  }

  private Exit with(Site site, With with, Frame frame) {
    Given options =
        MotionSettings.options("with", with, with.getOptions(), frame.evaluator(), frame.options());
    Tool before = state.workcell().tool();
    state.workcell().mount(site, options.thing("tool", Tool.class).orElse(before));
    Exit exit = block(with.getBody(), new Frame(frame.evaluator(), options, frame.caller()));
    state.workcell().mount(site, before);
    return exit;
  }

  private Exit on(Site site, On on, Frame frame) {
    int before = state.timeline.lane();
    int lane = state.laneOf(on, frame.evaluator());
    if (lane == before) {
      return block(on.getBody(), frame);
    }
    if (state.branches.areRunning()) {
      throw SourceFile.error(
          on.getArm(),
          ARM_IN_USE,
          "This runs in the branch of "
              + state.arms().get(before).getName()
              + ", which cannot move another arm. Give "
              + state.arms().get(lane).getName()
              + " a branch of its own, and order the two with sync.");
    }
    state.mover().settle(site);
    state.timeline.use(lane);
    Exit exit = block(on.getBody(), frame.forAnotherArm());
    state.mover().settle(site);
    state.timeline.use(before);
    return exit;
  }

  private void parallel(Site site, Parallel parallel, Frame frame) {
    if (state.branches.areRunning()) {
      throw SourceFile.error(
          parallel,
          "misplaced",
          "This runs in a branch of another 'parallel', and a branch has only one arm. Put all the"
              + " branches in one block.");
    }
    List<Branches.Plan> plans = new ArrayList<>();
    for (On on : EcoreUtil2.typeSelect(parallel.getBody().getStatements(), On.class)) {
      int lane = state.laneOf(on, frame.evaluator());
      if (plans.stream().anyMatch(plan -> plan.lane() == lane)) {
        throw SourceFile.error(
            on.getArm(),
            ARM_IN_USE,
            state.arms().get(lane).getName()
                + " already has a branch in this block, and cannot do two things at once. Join the"
                + " two, or name another arm.");
      }
      Frame own = lane == state.timeline.lane() ? frame : frame.forAnotherArm();
      plans.add(new Branches.Plan(lane, on, () -> branch(site, on, own)));
    }
    state.mover().settle(site);
    state.branches.run(plans);
  }

  /** On the branch's own thread. */
  private void branch(Site site, On on, Frame frame) {
    var flow = new Flow(state, motions, observer);
    flow.depth = depth;
    flow.statements(List.of(on), frame);
    state.mover().settle(site);
  }

  private void call(Site site, Call call, Frame frame) {
    var sequence = (Sequence) call.getSequence().getTarget();
    if (depth >= DEEPEST) {
      state.findings.error(
          site,
          Interpreter.ENDLESS,
          "Calls and blocks are nested "
              + DEEPEST
              + " deep here, so this seems never to end. Give the recursion a way out, or use a"
              + " loop.");
      throw new Halt();
    }
    Given given = frame.evaluator().given(Statements.of(sequence), call, call.getArguments());
    Evaluator evaluator = state.newEvaluator();
    for (Parameter parameter : sequence.getParameters()) {
      String name = parameter.getName();
      Value value =
          given
              .find(name)
              .orElseGet(
                  () ->
                      evaluator.evaluate(
                          parameter.getFallback(),
                          List.of(Statements.typeOf(parameter)),
                          "'" + name + "'"));
      evaluator.bind(parameter, value);
    }
    block(sequence.getBody(), new Frame(evaluator, frame.options(), site));
  }
}
