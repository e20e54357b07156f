package dev.armature.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.InputException;
import dev.armature.base.Unit;
import dev.armature.export.urdf.UrdfExporter;
import dev.armature.formats.table.DhOptions;
import dev.armature.formats.table.DhTable;
import dev.armature.formats.table.NumberTable;
import dev.armature.formats.table.TableColumn;
import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.lang.write.ArmSourceWriter;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck;
import dev.armature.model.mesh.MeshFormat;
import dev.armature.model.robot.Arm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is done to a good file, it is refused with a diagnostic or can be written again. */
class DamagedFilesTest {
  private static final int ROUNDS = Integer.getInteger("armature.rounds", 200);
  private static final List<String> INSERTED =
      List.of(
          "", "0", "-", "1e308", "1e-320", "inf", "-inf", "\n", ",", ";", "|", "\"", "'", "(", ")",
          "[", "]", "$", "${", "}", "*", "&", ":", "/", "\\", "%", "#", "pi", "q", " ", "..", "😀",
          "fixed", "!", "\u0001");

  @TempDir Path folder;

  private void damage(String name, String good, Consumer<Path> reader) {
    reader.accept(write(name, good));
    var random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      List<String> words = new ArrayList<>(List.of(good.split("\\b|(?<=\\W)")));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        List<String> source = random.nextBoolean() ? INSERTED : words;
        words.set(random.nextInt(words.size()), source.get(random.nextInt(source.size())));
      }
      String text = String.join("", words);
      try {
        reader.accept(write(name, text));
      } catch (InputException e) {
        assertTrue(e.diagnostic().location().line() >= 1, text);
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertTrue(refused > 0);
  }

  private Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void assertWritable(Arm arm, Path file) {
    assertEquals(List.of(), ModelCheck.of(arm));
    CompiledArm.of(arm).chain().home();
    ArmSourceWriter.of(arm, file);
    UrdfExporter.text(arm, file);
  }

  @Test
  void urdf() {
    damage(
        "a.urdf",
        UrdfExporter.text(SampleArms.complete(), folder),
        file -> assertWritable(Urdf.read(file, UrdfOptions.NONE).arm(), file));
  }

  @Test
  void xacro() {
    String text =
        """
        <robot><xacro:arg name="n" default="2"/><xacro:property name="p" value="${[1, 2.5][1] ** 2}"/>
        <xacro:macro name="m" params="i s:=^|${round(p, 1)} *b"><link name="l${i}"/>
        <xacro:if value="${i > 0 and 'a' not in str(s)}"><joint name="j${i}" type="continuous">
        <parent link="l${i - 1}"/><child link="l${max(i, 1) if s else len([])}"/>
        <xacro:insert_block name="b"/></joint><xacro:m i="${i - 1}"><x/></xacro:m></xacro:if>
        </xacro:macro><xacro:m i="$(arg n)"><origin xyz="${p % 2} ${-pi // 1} 0"/></xacro:m></robot>\
        """;
    damage("a.xacro", text, file -> assertWritable(Urdf.read(file, UrdfOptions.NONE).arm(), file));
  }

  @Test
  void xacroExpressions() {
    write("t.yaml", "a: [!degrees 2*45, '1']");
    String text =
        """
        <robot><xacro:property name="d" value="${dict(xacro.load_yaml('t.yaml'), b='1 2 3')}"/>
        <xacro:property name="l" value="${[float(x) for i, x in enumerate(d.b.split(' ')) if i]}"/>
        ${l.insert(0, l.pop(-1))} ${d.update({1: sorted(l, key=lambda v: -v)[::-1] * 2})}
        <xacro:element xacro:name="link"><xacro:attribute name="name" value="a"/></xacro:element>
        <link name="${'%s%02d' % ('b'.zfill(1), 1)}"/><xacro:include filename="[x-z]*.xml" ns="n"/>
        <joint name="${'{}{k:.1f}'.format(*l, k=round(d.a[0], 1))}" type="continuous">
        <parent link="a"/><child link="${'b-01'.replace('-', '').strip()[0:3]}"/>
        <origin xyz="${' '.join(map(str, range(0, 3, 1)))}"/></joint></robot>\
        """;
    damage("b.xacro", text, file -> assertWritable(Urdf.read(file, UrdfOptions.NONE).arm(), file));
  }

  @Test
  void jointLimits() {
    Path urdf = write("a.urdf", UrdfExporter.text(SampleArms.complete(), folder));
    String text =
        "u: &u {max_jerk: \"3\"}\n"
            + "joint_limits:\n"
            + "  elbow:\n"
            + "    <<: [*u]\n"
            + "    min_position: !degrees -9\n"
            + "  lift:\n"
            + "    max_position: 2\n"
            + "    max_velocity: 1\n";
    damage(
        "a.yaml",
        text,
        file -> assertWritable(Urdf.read(urdf, new UrdfOptions(null, null, file)).arm(), file));
  }

  @Test
  void dhTables() {
    var options = new DhOptions(DhTable.DhConvention.MODIFIED, Unit.METRE, Unit.DEGREE);
    Consumer<Path> reader =
        file -> {
          DhTable table = DhTable.read(file, options);
          ArmSourceWriter.of("a", table);
          assertWritable(table.toArm("a"), file);
        };
    damage(
        "a.csv",
        "name,theta (deg),d,a,alpha,range,speed\n"
            + "x,q1 + 90,1,0,pi/2,\"[-9, 9]\",5\n"
            + "y,0,d2,2,0,±1,2 m/s",
        reader);
    damage(
        "a.md",
        "|joint|1|2|\n|theta|-q|q|\n|d|1|2|\n|a|3|4|\n|alpha|0|90|\n|min|0|1|\n|max|2|3|",
        reader);
  }

  @Test
  void numberTables() {
    damage(
        "b.csv",
        "title\nx;y (mm);z;roll;pitch;yaw\n1,5;2;3 cm;pi/2;(1 + 2) deg;\"0\"\n1;2;3;4;5;6",
        file -> NumberTable.read(file, TableColumn.POSE));
  }

  @Test
  void stl() {
    damage(
        "a.stl",
        "solid a\n"
            + "facet normal 0 0 1 outer loop vertex 0 0 0 vertex 1 0 0 vertex 0 1.5 0 endloop"
            + " endfacet\n"
            + "endsolid",
        file -> MeshFormat.of(file).orElseThrow().read(file));
  }
}
