package dev.armature.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of file, as people save it: the clean file's result, or a message with the cause. */
class EverydayFilesTest {
  @TempDir Path folder;

  /** A clean file, in which NOTE is a comment, and the command that reads it. */
  enum Kind {
    ARM(
        "t.arm",
        "run t.arm --json",
        """
        // NOTE
        arm Two {
          dh standard { joint j1(a: 200.5 mm, theta: (pi / 2) rad) }
          limits(speed: 90 deg/s, accel: 300 deg/s2)
        }
        task T(arm: Two) { move joints(-30.5 deg) }
        """),
    URDF(
        "r.urdf",
        "import r.urdf",
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <!-- NOTE -->
        <robot name="r"><link name="a"/><link name="b"/>
          <joint name="j1" type="revolute"><parent link="a"/><child link="b"/>
            <origin xyz="0 -0.1 0.25" rpy="0 0 pi/2"/>
            <limit lower="-1.5" upper="2.5" velocity="1.5"/></joint></robot>
        """),
    XACRO(
        "x.xacro",
        "import x.xacro",
        """
        <!-- NOTE -->
        <robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">
          <xacro:property name="side" value="-0.1"/>
          <xacro:macro name="part" params="n"><link name="l${n}"/>
            <joint name="j${n}" type="continuous"><parent link="a"/><child link="l${n}"/>
              <origin xyz="0 ${side * 2} 0" rpy="0 ${radians(30)} ${pi / 2}"/></joint>
          </xacro:macro>
          <link name="a"/><xacro:part n="1"/></robot>
        """),
    YAML(
        "l.yaml",
        "import r.urdf --limits l.yaml",
        """
        # NOTE
        joint_limits:
          j1:
            has_velocity_limits: true
            max_velocity: 3.141592653589793
            max_acceleration: 0.25
            min_position: -1.25
        """),
    POSES(
        "p.csv",
        "ik anno.arm --json --poses-file p.csv",
        """
        # NOTE
        x,y,z,roll,pitch,yaw
        0.28,-0.24,0.08,pi/2,0,15 deg
        """),
    DH(
        "d.csv",
        "import d.csv --dh modified",
        """
        # NOTE
        joint,alpha (deg),a (mm),d (mm),theta (deg)
        waist,-90,0,284.5,0
        """);

    private final String file;
    private final String command;
    private final String text;

    Kind(String file, String command, String text) {
      this.file = file;
      this.command = command;
      this.text = text;
    }
  }

  @BeforeEach
  void writeCleanFiles() throws IOException {
    Files.copy(Cli.ANNO, folder.resolve("anno.arm"));
    for (Kind kind : Kind.values()) {
      Files.writeString(folder.resolve(kind.file), kind.text);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void encodingsAndKeyboardsChangeNothing(Kind kind) throws IOException {
    Cli clean = run(kind.command).succeeded();
    String text = kind.text;
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertEquals(clean, read(kind, "\uFEFF" + text, Charset.forName(charset)), charset);
    }
    for (String note : List.of("机械臂，关节", "機械臂 關節 亂", "Größe – 5 €")) {
      Charset charset = Charset.forName(note.startsWith("G") ? "windows-1252" : "GBK");
      assertEquals(clean, read(kind, text.replace("NOTE", note), charset), note);
    }
    for (String typed :
        List.of(
            text.replace("\n", "\r\n"),
            text.replace("  ", "\t"),
            text.replace(' ', '\u00A0'),
            text.replaceAll("-(?=\\d)", "−"),
            text.replaceAll(" ?deg\\b", "°").replaceAll("pi\\b", "π"),
            fullWidth(text, ",:()"),
            fullWidth(text, "{}=").replace('$', '￥'))) {
      assertEquals(clean, read(kind, typed, StandardCharsets.UTF_8), typed);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      textBlock =
          """
          URDF | ?xml version | ?XML VERSION
          URDF | type="revolute" | TYPE="Revolute"
          URDF | velocity="1.5" | velocity="1,5 rad/s"
          URDF | <link name="a"/> | 《link name=“a”/》
          XACRO | xacro:property | XACRO:Property
          XACRO | radians | RADIANS
          YAML | 3.141592653589793 | 180°/s
          YAML | 3.141592653589793 | π
          YAML | max_acceleration: 0.25 | MAX_ACCELERATION：0,25 rad/s²
          POSES | x,y,z,roll,pitch,yaw\\n0.28,-0.24,0.08,pi/2,0,15 deg | Poses;;\\n;;\\nYaw (°);Y [mm];X;Z;Roll;Pitch\\n\\n15;−240;0,28;0,08;PI/2;0
          """)
  void anotherSpellingMeansTheSame(Kind kind, String usual, String other) throws IOException {
    assertEquals(run(kind.command).succeeded(), changed(kind, usual, other));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      textBlock =
          """
          ARM | 200.5 mm | 200.5 MM | Did you mean 'mm'?
          ARM | -30.5 deg | -30.5 | Give it a unit
          URDF | upper="2.5" | upper="170" | If it is in degrees, write 2.96705973
          URDF | upper="2.5" | upper="1080" | [degrees-suspected]
          URDF | velocity="1.5" | velocity="180" | If it is in degrees, write 3.14159265
          URDF | velocity="1.5" | velocity="1.5 mm/s" | such as 1.5 or 90 deg/s
          XACRO | radians(30) | 30° | write radians(90)
          XACRO | radians(30) | 30 | [degrees-suspected]
          XACRO | pi / 2 | PI / 2 | Did you mean 'pi'?
          XACRO | pi / 2 | 2π | write * before it
          XACRO | -0.1 | -0,1 | Write decimals with a point
          YAML | -1.25 | -170 | [degrees-suspected]
          YAML | 3.141592653589793 | 120 | [degrees-suspected]
          YAML | j1 | J1 | Did you mean 'j1'?
          POSES | yaw\\n0.28,-0.24,0.08,pi/2,0,15 deg | yaw (rad)\\n0.28,-0.24,0.08,pi/2,0,15 | write 15deg
          DH | alpha (deg) | alpha (rad) | [degrees-suspected]
          """)
  void aMessageNamesTheCause(Kind kind, String usual, String other, String words)
      throws IOException {
    Cli result = changed(kind, usual, other);
    assertTrue(result.err().contains(words), result::toString);
  }

  @Test
  void theCommandLineTakesWhatKeyboardsTypeAndHintsAtDegrees() {
    assertEquals(
        run("run t.arm --rate 12.5 --max-time 0.4").succeeded(),
        run("run t.arm --rate 12,5 --max-time ４００ms"));
    assertEquals(2, run("run t.arm --rate 1,000").exit());
    assertTrue(run("fk anno.arm --joints 0,5,0,0,0,0").err().contains("Did you mean 5deg?"));
    assertTrue(run("ik anno.arm --pose 0.3,0,0.1,90,0,0").err().contains("write 90deg"));
  }

  @Test
  void germanAndTurkishLocalesChangeNoOutput() throws IOException {
    List<Object> expected = everyOutput();
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(expected, everyOutput(), tag);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  private List<Object> everyOutput() throws IOException {
    List<Object> all = new ArrayList<>();
    Files.createDirectories(folder.resolve("out"));
    Files.writeString(
        folder.resolve("bad.arm"), Kind.ARM.text.replace("deg) }", "deg) with time: 1 ms }"));
    Stream.of(Kind.values()).map(kind -> run(kind.command)).forEach(all::add);
    Stream.of(
            "check bad.arm",
            "run t.arm --trace out/t.csv",
            "fk anno.arm --joints 0.5,PI/2,0,0,0,9",
            "ik anno.arm --position 0.3,0,0.1 --match POSITION --wrist NOFLIP",
            "import d.csv --dh MODIFIED --lengths IN --angles RADIANS",
            "export t.arm -o out/t.h",
            "export t.arm -o out/t.yaml",
            "export t.arm -o out/T.XMI",
            "export t.arm -o out/i.pkg --format MOVEIT",
            "format --check t.arm",
            "plugins")
        .map(this::run)
        .forEach(all::add);
    try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        all.add(Files.readString(file));
      }
    }
    return all;
  }

  private Cli changed(Kind kind, String usual, String other) throws IOException {
    String text = kind.text.replace(usual.replace("\\n", "\n"), other.replace("\\n", "\n"));
    assertNotEquals(kind.text, text);
    return read(kind, text, StandardCharsets.UTF_8);
  }

  private Cli read(Kind kind, String text, Charset charset) throws IOException {
    Files.writeString(folder.resolve(kind.file), text, charset);
    return run(kind.command);
  }

  private Cli run(String command) {
    return Cli.run(
        Stream.of(command.split(" "))
            .map(word -> word.matches("[\\w/]+\\.[A-Za-z]+") ? folder.resolve(word) : word)
            .toArray());
  }

  private static String fullWidth(String text, String marks) {
    String typed = text;
    for (char mark : marks.toCharArray()) {
      typed = typed.replace(mark, (char) (mark + '！' - '!'));
    }
    return typed;
  }
}
