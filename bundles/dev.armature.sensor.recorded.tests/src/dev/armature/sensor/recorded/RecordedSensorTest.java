package dev.armature.sensor.recorded;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.kinematics.Pose;
import dev.armature.runtime.sensing.SensorCapabilities;
import dev.armature.runtime.sensing.SensorObservation;
import dev.armature.runtime.sensing.SensorSetup;
import dev.armature.runtime.sensing.SensorStream;
import dev.armature.runtime.sensing.SensorType;
import dev.armature.runtime.sensor.SensorFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedSensorTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private SensorSetup named(String source, boolean loop) {
    SensorType type = SensorType.find(SensorType.RECORDED).orElseThrow();
    return new SensorSetup("slot", type, source, folder, Map.of("loop", "" + loop));
  }

  /** A tilde stands for a line end, and an apostrophe for a quotation mark. */
  private SensorSetup holding(String text, boolean loop) throws IOException {
    Files.writeString(folder.resolve("a.csv"), text.replace('~', '\n').replace('\'', '"'));
    return named("a.csv", loop);
  }

  private SensorStream open(String text, boolean loop) throws IOException, SensorFault {
    return SensorStream.open(holding(text, loop), false, warnings::add);
  }

  private static double number(SensorObservation observation, String name) {
    return observation.sample().orElseThrow().numbers().get(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,x,y,z,roll,pitch,yaw~0.5,0.3,-0.1,0.2,0,0,1.5707963267948966~1,,,,,,",
        "Slot~\uFEFFt (ms);X (mm);y_mm;z [cm];yaw (deg)\r~500;300,0;-100;20;90\r~1000;;;;\r~",
        "# time x y z yaw~0.5 0.3 -0.1 0.2 pi/2~1 nan nan nan nan",
        "time,x,y,z,yaw,note,seen~ms,mm,mm,mm,deg~500,300,-100,200,90,,1~1000,0,0,0,0,gone,0",
        "time,x,y,z,qx,qy,qz,qw~0.5,0.3,-0.1,0.2,0,0,-0.707,-0.707~1,0.3",
        "# slot~{'time':0.5,'x':0.3,'y':-0.1,'z':0.2,'yaw':1.5707963267948966}~~{'time':1}",
        "{'time':0.5,'position':[0.3,-0.1,0.2],'rpy':[0,0,1.5707963267948966],'id':'a'}"
            + "~{'time':1,'position':null}",
        "{'time':0.5,'pose':{'position':{'x':0.3,'y':-0.1,'z':0.2},"
            + "'orientation':{'w':0.707,'x':0,'y':0,'z':0.707}}}~{'time':1,'seen':false}"
      })
  void readsOnePoseHoweverItIsWritten(String text) throws Exception {
    try (SensorStream stream = open(text, false)) {
      assertTrue(stream.capabilities().hasPose() && stream.capabilities().isCheckable());
      assertTrue(stream.latest(0.48).sample().isEmpty());
      SensorObservation found = stream.latest(0.7);
      Pose pose = found.sample().orElseThrow().pose().orElseThrow();
      Pose expected = Pose.of(0.3, -0.1, 0.2, 0, 0, Math.PI / 2);
      assertEquals(0, pose.position().distanceTo(expected.position()), 1e-12);
      assertEquals(0, pose.rotation().angleTo(expected.rotation()), 1e-9);
      assertEquals(0.2, found.age(), 1e-12);
      assertTrue(found.seen() && !found.ended());
      assertEquals(new SensorObservation(found.sample(), 0.5, false, true), stream.latest(1));
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void plainNumbersAreAsWrittenAndClockTimesBeginAtZero() throws Exception {
    try (SensorStream stream =
        open("time,x (px),y,depth_mm~1700000000,320,240,7~1700000001,9,8,7", false)) {
      assertEquals(
          new SensorCapabilities(List.of(), false, List.of("x", "y", "depth_mm"), false, true),
          stream.capabilities());
      assertEquals(320, number(stream.latest(0), "x"));
      assertEquals(7, number(stream.latest(0), "depth_mm"));
      assertFalse(stream.latest(0.52).seen());
      assertEquals(9, number(stream.latest(1), "x"));
    }
  }

  @Test
  void aSampleIsDueInThePeriodOfItsTimeDespiteRounding() throws Exception {
    var text = new StringBuilder("time,n");
    for (int i = 0; i < 200; i++) {
      text.append("~").append(i / 10.0).append(',').append(i);
    }
    try (SensorStream stream = open(text.toString(), true)) {
      double time = 0;
      for (int i = 0; i < 2500; i++, time += 0.02) {
        assertEquals(i / 5 % 200, number(stream.latest(time), "n"), "at " + time);
        assertEquals(i % 5 * 0.02, stream.latest(time).age(), 1e-8);
      }
    }
  }

  @Test
  void aSingleLoopedSampleHoldsForEver() throws Exception {
    try (SensorStream stream = open("time,n~0,4", true)) {
      assertTrue(stream.latest(1000).seen());
      assertFalse(stream.latest(1000).ended());
    }
  }

  @Test
  void warnsOfAnglesThatLookLikeDegrees() throws Exception {
    open("time,x,y,z,yaw~0,0,0,0,90", false).close();
    assertTrue(warnings.get(0).startsWith("Sensor slot: a.csv:2: yaw is 90"), warnings.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                    | a.csv:1: There is no header with a time
          x,y,z~1,2,3                           | a.csv:1: There is no header with a time
          time (min),n~1,2                      | a.csv:1: There is no header with a time
          time,n                                | a.csv:1: a.csv has no row of numbers
          time,n,n~0,1,2                        | a.csv:1: Two columns are called 'n'
          time,x (px),y,z~0,1,2,3               | a.csv:1: Column 'x' is in 'px'
          time,n~0,1~1,many                     | a.csv:3: n is 'many'
          time,n~0,1~1,1e999                    | a.csv:3: n is '1e999'
          time,n~0,1~,2                         | a.csv:3: time is empty
          time,n~0,1~1,2,3                      | a.csv:3: This row has 3 cells
          time,n~2,1~1,2                        | a.csv:3: This line is no sample, as its time of 1 s is before 2 s
          time,x,y,z,qx,qy,qz,qw~0,0,0,0,0,0,0,0 | a.csv:2: This line is no sample, as its quaternion
          {'n':1}                               | a.csv:1: This line is no sample, as it has no number 'time'
          {'time':0,'n':1}~{'time':1,'n':NaN}   | a.csv:2: This line is no sample, as it is not one whole JSON
          [~{'time':0,'n':1}~]                  | a.csv:1: This line is no sample, as it is not one whole JSON
          {'time':0,'n':1}~{'time':1,'n':1e999} | a.csv:2: This line is no sample, as it has no number 'n'
          {'time':0,'position':[1,2]}           | a.csv:1: This line is no sample, as 'position' is not [x, y, z]
          """)
  void namesTheLineThatIsWrong(String text, String expected) throws Exception {
    String problem = SensorCapabilities.of(holding(text, false)).problems().get(0);
    assertTrue(problem.startsWith(expected), problem);
    assertEquals(
        "Sensor slot: " + problem,
        assertThrows(SensorFault.class, () -> open(text, false)).getMessage());
  }

  @ParameterizedTest
  @CsvSource({"'', No file is named", "gone.csv, Cannot read gone.csv", "., is not a file"})
  void explainsASourceThatIsNoFile(String source, String expected) {
    String problem = SensorCapabilities.of(named(source, false)).problems().get(0);
    assertTrue(problem.contains(expected), problem);
  }

  @Test
  void aRecordingThatWouldFillTheMemoryIsRefused() throws IOException {
    List<String> names = IntStream.range(1, 1000).mapToObj(i -> "n" + i).toList();
    String table = "time," + String.join(",", names) + ("~0" + ",1".repeat(999)).repeat(2001);
    String json = "{'time':0,'" + String.join("':1,'", names) + "':1}" + "~{'time':1}".repeat(2000);
    String wide = "{'time':0,'n':[" + "0,".repeat(50_000) + "0]}";

    assertEquals(
        List.of(
            "a.csv:2002: This table has more than 2000 rows, the limit for 1000 columns. Split"
                + " it."),
        SensorCapabilities.of(holding(table, false)).problems());
    String problem = SensorCapabilities.of(holding(json, false)).problems().get(0);
    assertTrue(
        problem.startsWith("a.csv:2001: This recording has more than 2000 samples"), problem);
    problem = SensorCapabilities.of(holding(wide, false)).problems().get(0);
    assertTrue(problem.contains("100018 characters, and the limit is 100000"), problem);
  }
}
