package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.planner.ArmSegment;
import dev.armature.planner.TimeSlice;
import dev.armature.scene.ArmState;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Runs a program's first task through the interpreter, and keeps all that it is told. */
class RecordingObserver implements TaskObserver {
  final List<TimeSlice> slices = new ArrayList<>();

  /** Prints, outputs and grips, each as "time what". */
  final List<String> events = new ArrayList<>();

  TaskInspector inspector;

  RecordingObserver watch(String program) {
    ProgramAnalysis analysis = Programs.analyse(program);
    assertEquals(List.of(), analysis.diagnostics());
    new TaskInterpreter(analysis, analysis.tasks().get(0), 50, this).run();
    return this;
  }

  TimeSlice last() {
    return slices.get(slices.size() - 1);
  }

  /** The events without their times. */
  List<String> deeds() {
    return events.stream().map(event -> event.substring(event.indexOf(' ') + 1)).toList();
  }

  /** Lanes are equally long, follow on without a gap or a jump, and keep their speed bounds. */
  void assertContinuous() {
    for (int i = 1; i < slices.size(); i++) {
      TimeSlice slice = slices.get(i);
      assertEquals(slices.get(i - 1).end(), slice.start(), 1e-7);
      for (int arm = 0; arm < slice.segments().size(); arm++) {
        ArmSegment segment = slice.segments().get(arm);
        double duration = segment.trajectory().duration();
        assertEquals(slice.trajectory().duration(), duration);
        ArmState before = slices.get(i - 1).armsAt(slice.start()).get(arm);
        assertEquals(0, before.joints().distanceTo(segment.jointsAt(0)), 1e-8);
        List<Pose> links = segment.world().linkPoses(segment.jointsAt(0));
        for (int link = 0; link < links.size(); link++) {
          assertSamePose(
              before.world().linkPoses(before.joints()).get(link), links.get(link), 1e-7);
        }
        for (int j = 0; j < before.joints().size(); j++) {
          double moved = Math.abs(segment.jointsAt(duration).get(j) - segment.jointsAt(0).get(j));
          assertTrue(moved <= segment.trajectory().speedBound(j) * duration + 1e-9);
        }
      }
    }
  }

  static void assertSamePose(Pose expected, Pose actual, double tolerance) {
    assertEquals(0, expected.position().distanceTo(actual.position()), tolerance, "metres");
    assertEquals(0, expected.rotation().angleTo(actual.rotation()), tolerance, "radians");
  }

  @Override
  public void attach(TaskInspector view) {
    inspector = view;
  }

  @Override
  public void begin(CallFrame frame, TimeSlice start) {
    slices.add(start);
  }

  @Override
  public void step(CallFrame frame) {}

  @Override
  public void advance(SortedMap<Integer, CallFrame> frames, TimeSlice slice) {
    slices.add(slice);
  }

  @Override
  public void output(String name, double value) {
    print(name + "=" + (int) value);
  }

  @Override
  public void gripper(int armIndex, boolean closed) {
    print((closed ? "close " : "open ") + armIndex);
  }

  @Override
  public void print(String line) {
    events.add(DisplayFormat.fixed(last().end(), 2) + " " + line);
  }

  @Override
  public void report(CallFrame frame, Diagnostic diagnostic) {
    throw new AssertionError(diagnostic.toString());
  }
}
