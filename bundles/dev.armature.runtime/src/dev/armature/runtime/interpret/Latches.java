package dev.armature.runtime.interpret;

import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Element;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.Signals;
import dev.armature.lang.eval.Value;
import dev.armature.scene.World;
import java.util.HashMap;
import java.util.Map;

/**
 * Works the latches at an arm's two ends, through the outputs {@code base_latch} and {@code
 * tip_latch} if the program declares them. Among several arms, those begin with the arm's name and
 * an underscore.
 */
final class Latches {
  /** Seconds that a latch gets to close or open, unless the step says otherwise. */
  private static final double USUAL_TIME = 0.5;

  private final TaskState state;
  private final Observer observer;
  private final Map<String, Element> outputs = new HashMap<>();

  Latches(Analysis analysis, TaskState state, Observer observer) {
    this.state = state;
    this.observer = observer;
    analysis.files().stream()
        .flatMap(file -> file.declarations(Element.class).stream())
        .filter(Signals::isOutput)
        .forEach(output -> outputs.putIfAbsent(output.getName(), output));
  }

  /** Before a step: the end that the arm stands on is held, and the other is not. */
  void ready(Site site, Given options) {
    work(site, options, true, false);
    work(site, options, false, false);
  }

  /** After the swap. The new base is held before the old one is let go. */
  void handOver(Site site, Given options) {
    work(site, options, true, true);
    work(site, options, false, true);
  }

  private void work(Site site, Given options, boolean close, boolean always) {
    World world = state.workcell().world();
    String name =
        (state.arms().size() > 1 ? world.arm().arm().getName() + "_" : "")
            + (world.stance().reversed() == close ? "tip_latch" : "base_latch");
    Element output = outputs.get(name);
    boolean changes =
        output != null
            && state.signal(output, site.node()) instanceof Value.Bool now
            && now.holds() != close;
    if (changes) {
      state.set(output, new Value.Bool(close));
      observer.output(name, close ? 1 : 0);
    }
    if (changes || always) {
      Mover mover = state.mover();
      mover.pause(site, world, mover.periodsIn(options.number("latch", changes ? USUAL_TIME : 0)));
    }
  }
}
