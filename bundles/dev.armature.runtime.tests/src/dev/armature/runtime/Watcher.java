package dev.armature.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.Show;
import dev.armature.kinematics.Pose;
import dev.armature.lang.Analysis;
import dev.armature.runtime.interpret.Inspection;
import dev.armature.runtime.interpret.Interpreter;
import dev.armature.runtime.interpret.Lane;
import dev.armature.runtime.interpret.Observer;
import dev.armature.runtime.interpret.Site;
import dev.armature.runtime.interpret.Stretch;
import dev.armature.scene.Posed;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Runs a program's first task through the interpreter, and keeps all that it is told. */
class Watcher implements Observer {
  final List<Stretch> stretches = new ArrayList<>();

  /** Prints, outputs and grips, each as "time what". */
  final List<String> events = new ArrayList<>();

  Inspection inspection;

  Watcher watch(String program) {
    Analysis analysis = Programs.analyse(program);
    assertEquals(List.of(), analysis.diagnostics());
    new Interpreter(analysis, analysis.tasks().get(0), 50, this).run();
    return this;
  }

  Stretch last() {
    return stretches.get(stretches.size() - 1);
  }

  /** The events without their times. */
  List<String> deeds() {
    return events.stream().map(event -> event.substring(event.indexOf(' ') + 1)).toList();
  }

  /** Lanes are equally long, follow on without a gap or a jump, and keep their speed bounds. */
  void assertContinuous() {
    for (int i = 1; i < stretches.size(); i++) {
      Stretch stretch = stretches.get(i);
      assertEquals(stretches.get(i - 1).end(), stretch.start(), 1e-7);
      for (int arm = 0; arm < stretch.lanes().size(); arm++) {
        Lane lane = stretch.lanes().get(arm);
        double duration = lane.trajectory().duration();
        assertEquals(stretch.trajectory().duration(), duration);
        Posed before = stretches.get(i - 1).armsAt(stretch.start()).get(arm);
        assertEquals(0, before.joints().distanceTo(lane.jointsAt(0)), 1e-8);
        List<Pose> links = lane.world().linkPoses(lane.jointsAt(0));
        for (int link = 0; link < links.size(); link++) {
          assertSamePose(
              before.world().linkPoses(before.joints()).get(link), links.get(link), 1e-7);
        }
        for (int j = 0; j < before.joints().size(); j++) {
          double moved = Math.abs(lane.jointsAt(duration).get(j) - lane.jointsAt(0).get(j));
          assertTrue(moved <= lane.trajectory().speedBound(j) * duration + 1e-9);
        }
      }
    }
  }

  static void assertSamePose(Pose expected, Pose actual, double tolerance) {
    assertEquals(0, expected.position().distanceTo(actual.position()), tolerance, "metres");
    assertEquals(0, expected.rotation().angleTo(actual.rotation()), tolerance, "radians");
  }

  @Override
  public void attach(Inspection view) {
    inspection = view;
  }

  @Override
  public void begin(Site site, Stretch start) {
    stretches.add(start);
  }

  @Override
  public void step(Site site) {}

  @Override
  public void advance(SortedMap<Integer, Site> sites, Stretch stretch) {
    stretches.add(stretch);
  }

  @Override
  public void output(String name, double value) {
    print(name + "=" + (int) value);
  }

  @Override
  public void gripper(int lane, boolean closed) {
    print((closed ? "close " : "open ") + lane);
  }

  @Override
  public void print(String line) {
    events.add(Show.fixed(last().end(), 2) + " " + line);
  }

  @Override
  public void report(Site site, Diagnostic diagnostic) {
    throw new AssertionError(diagnostic.toString());
  }
}
