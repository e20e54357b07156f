package dev.armature.interpreter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.base.DisplayFormat;
import dev.armature.kinematics.Pose;
import dev.armature.lang.ast.Print;
import dev.armature.planner.TimeSlice;
import dev.armature.scene.ArmState;
import dev.armature.scene.PartState;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoArmsTest {
  /** Two arms that face each other at that distance. The body begins in line 4. */
  private static String pair(int millimetres, String body) {
    return "import \"handover.arm\" arm Third(from: Anno)\n"
        + "sequence meet { sync inside } sequence other { on Taker { wait 1 s } }\n"
        + "task T(arm: [Giver, Taker], at: [pose(), pose(x: "
        + millimetres
        + " mm, yaw: 180 deg)]) {\n"
        + body
        + "\n}\n";
  }

  private static String both(String first, String second) {
    return "parallel {\non Giver { " + first + " }\non Taker { " + second + " }\n}";
  }

  private static List<Thread> branchThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(t -> t.getName().startsWith("Branch of"))
        .toList();
  }

  @Test
  void theBarChangesHandsWithoutAJumpAndEndsOnTheTray() throws Exception {
    RecordingObserver run = new RecordingObserver().watch(Programs.example("handover.arm"));
    run.assertContinuous();
    assertEquals(List.of("close 0", "close 1", "open 0", "open 1"), run.deeds());
    Pose bar = Pose.of(0.28, -0.48, 0.08, 0, 0, 0);
    List<String> holders = new ArrayList<>();
    for (TimeSlice slice : run.slices) {
      for (ArmState arm : slice.armsAt(slice.start())) {
        for (PartState part : arm.world().parts(arm.joints())) {
          RecordingObserver.assertSamePose(bar, part.pose(), 1e-7);
        }
      }
      bar =
          slice.armsAt(slice.end()).stream()
              .flatMap(arm -> arm.world().parts(arm.joints()).stream())
              .findFirst()
              .orElseThrow()
              .pose();
      String now =
          slice.segments().stream()
              .filter(segment -> segment.world().held().isPresent())
              .map(segment -> segment.arm().getName())
              .toList()
              .toString();
      if (holders.isEmpty() || !holders.get(holders.size() - 1).equals(now)) {
        holders.add(now);
      }
    }
    assertEquals(List.of("[]", "[Giver]", "[Giver, Taker]", "[Taker]", "[]"), holders);
    RecordingObserver.assertSamePose(Pose.of(0.28, 0.48, 0.08, Math.PI, 0, 0), bar, 1e-6);
    assertEquals(
        run.events, new RecordingObserver().watch(Programs.example("handover.arm")).events);
    assertEquals(List.of(), branchThreads());
  }

  @Test
  void anArmMovesInABranchJustAsItDoesAlone() {
    String blended =
        "move joints(j1: 40 deg) with blend: 30 mm\n"
            + "move joints(j2: 30 deg) with blend: 30 mm\n"
            + "move joints(j1: 0)";
    RecordingObserver alone =
        new RecordingObserver().watch(pair(2000, "on Taker { " + blended + " }"));
    RecordingObserver together =
        new RecordingObserver()
            .watch(pair(2000, both("repeat 7 { glide(z: -20 mm/s) for 0.14 s }", blended)));
    together.assertContinuous();
    assertTrue(together.slices.size() > alone.slices.size() + 5);
    for (TimeSlice slice : together.slices) {
      double time = (slice.start() + slice.end()) / 2;
      TimeSlice whole =
          alone.slices.stream().filter(s -> s.end() >= time).findFirst().orElse(alone.last());
      assertEquals(
          0,
          whole.armsAt(time).get(1).joints().distanceTo(slice.armsAt(time).get(1).joints()),
          1e-9);
    }
  }

  @Test
  void eventsComeInTheOrderOfTimeAndSyncsWaitForTheSlowest() {
    String body =
        "var done = false\n"
            + both(
                "wait 3 s print \"a\" call meet print \"b\" wait 1 s done = true",
                "wait 1 s print \"c\" sync inside print \"d\" wait until done with timeout: 9 s"
                    + " print \"e\"")
            + "\nprint elapsed()\non Taker { print here().x }";
    assertEquals(
        List.of("1 c", "3 a", "3 b", "3 d", "4 e", "4 4 s", "4 1771.1 mm"),
        new RecordingObserver().watch(pair(2000, body)).events);
  }

  @Test
  void aSyncIsOnlyAmongTheBranchesThatHaveIt() {
    String program =
        pair(
                2000,
                "parallel { on Giver { sync x print 1 } on Taker { wait 1 s sync x } on Third {"
                    + " wait 5 s } }")
            .replace("Taker], at: [", "Taker, Third], at: [pose(y: 2 m), ");
    RecordingObserver run = new RecordingObserver().watch(program);
    assertEquals(List.of("1 1"), run.events);
    assertEquals(5, run.last().end(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sync a sync b | sync b sync a | deadlock@5
          repeat 2 { sync a } | sync a | deadlock@5
          sync ready | sync redy | lone-sync@5
          call other | wait 1 s | arm-in-use@2
          parallel { } | wait 1 s | misplaced@5
          return | wait 1 s | misplaced@5
          wait 1 s | move pose(x: 5 m) | out-of-reach@6
          repeat 2 { move pose(x: 5 m) sync a } | repeat 2 { sync a } | out-of-reach@5
          """)
  void theCheckerFindsInBranches(String first, String second, String finding) {
    assertEquals(List.of(finding), Programs.codesAtLines(pair(2000, both(first, second))));
    assertEquals(List.of(), branchThreads());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parallel { on Giver { } on Giver { } } | arm-in-use@4
          parallel { wait 1 s } | misplaced@4
          repeat 2 { parallel { on Giver { break } } } | misplaced@4
          on Third { } | unknown-arm@4
          on 3 { } | wrong-type@4
          sync alone | lone-sync@4
          start joints(j1: 0) | arm-count@4
          start [joints(j1: 0), joints(j2: 179 deg)] | out-of-range@4
          """)
  void theCheckerFinds(String body, String finding) {
    assertEquals(List.of(finding), Programs.codesAtLines(pair(2000, body)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          arm: [Giver, Taker] | missing-argument@2
          arm: [] | bad-value@2
          arm: [Giver, Taker], at: pose() | arm-count@2
          arm: [Giver, Taker], at: [left, right], tool: [Gripper] | arm-count@2
          arm: [Giver, Giver], at: [left, right] | duplicate-arm@2
          arm: [Giver, Taker], at: [left, left] | place-occupied@2
          arm: [Giver, Taker], at: [pose(), pose(x: 200 mm)] | collision@2
          """)
  void theCheckerFindsInTheLineup(String arguments, String finding) {
    assertEquals(
        List.of(finding),
        Programs.codesAtLines("import \"handover.arm\"\ntask T(" + arguments + ") { }"));
  }

  @Test
  void armsThatCrossCollideUnlessOneWaits() {
    String start = "start [joints(j1: 60 deg), joints(j1: 60 deg)]\n";
    String swing = "move joints(j1: -60 deg)";
    List<Diagnostic> found = Programs.check(pair(400, start + both(swing, swing))).diagnostics();
    assertEquals(1, found.size());
    assertTrue(
        found.get(0).message().matches("Link j\\d of Taker hits link j\\d of Giver .* with sync.*"),
        found::toString);
    assertEquals(
        List.of(),
        Programs.codesAtLines(pair(400, start + both(swing + " sync past", "sync past " + swing))));
  }

  @Test
  void aStandingArmIsAnObstacleThatAMoveCanAvoid() {
    String body = "start [joints(j1: 60 deg), joints(j1: 0)]\nmove joints(j1: -60 deg)";
    assertEquals(List.of("collision@5"), Programs.codesAtLines(pair(400, body)));
    assertEquals(List.of(), Programs.codesAtLines(pair(400, body + " with avoid: true")));
    assertEquals(
        List.of(),
        Programs.codesAtLines(
            pair(400, body).replace("at: [", "cell: C, at: [") + "cell C { touch(Giver, Taker) }"));
  }

  @Test
  void aPartThatBothHoldMovesOnlyWithBoth() throws Exception {
    String program = Programs.example("handover.arm");
    String lift = "sync taken\n line offset(here(), z: 10 mm) with time: 1 s, profile: quintic";
    List<Diagnostic> pulled =
        Programs.check(program.replaceFirst("sync taken", lift)).diagnostics();
    assertEquals(List.of("part-pulled"), pulled.stream().map(each -> each.code().id()).toList());
    assertEquals(List.of(), Programs.codesAtLines(program.replace("sync taken", lift)));
  }

  @Test
  void whatTheObserverThrowsComesOutAndLeavesNoThread() {
    String program =
        pair(
            2000,
            both("wait 1 s print 1 wait 1 s", "move joints(j1: 90 deg) sync never")
                .replace("print 1", "print 1 sync never"));
    for (int calls = 1; calls <= 12; calls++) {
      int[] left = {calls};
      var fault = new IllegalStateException();
      Runnable count =
          () -> {
            if (--left[0] == 0) {
              throw fault;
            }
          };
      var observer =
          new RecordingObserver() {
            @Override
            public void beforeStatement(CallFrame frame) {
              count.run();
            }

            @Override
            public void advance(SortedMap<Integer, CallFrame> frames, TimeSlice slice) {
              count.run();
            }
          };

      assertSame(fault, assertThrows(IllegalStateException.class, () -> observer.watch(program)));
      assertEquals(0, left[0], "nothing is told after that");
      assertEquals(List.of(), branchThreads());
    }
  }

  @Test
  void aDebuggerSeesEachBranchWithItsArmAndVariables() {
    List<String> seen = new ArrayList<>();
    new RecordingObserver() {
      @Override
      public void beforeStatement(CallFrame frame) {
        if (frame.node() instanceof Print) {
          inspector.flushMotions(frame);
          seen.add(
              inspector.armIndex()
                  + " "
                  + inspector.locals(frame).keySet()
                  + " "
                  + DisplayFormat.angle(inspector.context().joints().get(0)));
        }
      }
    }.watch(
        pair(
            2000,
            "let a = 1\n"
                + both(
                    "let b = 2 move joints(j1: 90 deg) with blend: 9 mm print b",
                    "let c = 3 move joints(j1: 9 deg) print c")));
    assertEquals(List.of("1 [a, c] 9 deg", "0 [a, b] 90 deg"), seen);
  }

  @Test
  void aWalkerCannotStepOntoAnotherArm() {
    String program =
        """
        import "arms/station-arm.arm" arm Twin(from: StationArm)
        cell C { socket a socket b(at: pose(y: 800 mm)) socket c(at: pose(y: -800 mm)) }
        task T(arm: [StationArm, Twin], cell: C, at: [a, b]) { step b }
        """;
    assertEquals(List.of("place-occupied@3"), Programs.codesAtLines(program));
    assertEquals(
        List.of(),
        Programs.codesAtLines(
            program
                .replace(
                    "step b", "parallel { on StationArm { step c } on Twin { wait 20 s step a } }")
                .replace("wait 20 s", "wait 20 s sync off")
                .replace(
                    "step c",
                    "step c line offset(here(), z: 100 mm) move offset(c, y: -500 mm, z: 600 mm)"
                        + " with avoid: true sync off")));
  }
}
