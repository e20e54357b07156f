package dev.armature.formats.xacro;

import static dev.armature.formats.Fixtures.assertRefused;
import static dev.armature.formats.Fixtures.vendorFile;
import static dev.armature.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XacroTest {
  @TempDir Path folder;

  /** The expansion in brief: {@code name=value,value(children)}. "x:" stands for "xacro:". */
  private String expand(String body) {
    Path file = document("ws/robot/urdf/r.xacro", body);
    return brief(XacroExpander.expand(XmlReader.read(file), Map.of("given", "outside")));
  }

  private Path document(String path, String body) {
    return write(
        folder.resolve(path), "<robot>\n" + body.replaceAll("(</?)x:", "$1xacro:") + "</robot>");
  }

  private static String brief(XmlElement parent) {
    return parent.children().stream()
        .map(
            e ->
                e.name()
                    + e.attributes().stream()
                        .map(a -> "=" + a.value())
                        .collect(Collectors.joining())
                    + (e.children().isEmpty() ? "" : "(" + brief(e) + ")"))
        .collect(Collectors.joining(" "));
  }

  /** The expected values are what Python prints. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "${1 + 2 * 3} ${7 / 2} ${4 / 2} ${-7 // 2} ${-7 % 3} ${7.5 % -2} | 7 3.5 2.0 -4 2 -0.5",
        "${-2 ** 2} ${2 ** -1} ${2 ** 3 ** 2} ${10 - 3 - 2} ${(1 + 2) * .5} | -4 0.5 512 5 1.5",
        "${radians(180) == pi} ${math.cos(0)} ${atan2(0, -1) / π} ${sqrt(16)} | True 1.0 1.0 4.0",
        "${min(3, 1.5)} ${max([1, 2])} ${abs(-2)} ${floor(-1.5)} ${round(2.5)} | 1.5 2 2 -2 2",
        "${int('3') + int(-1.9)} ${float(2)} ${len('abc')} ${'a' + str(1)} | 2 2.0 3 a1",
        "${1 > 2 or 'b'} ${0 and 1 / 0} ${not 1 == 2} ${3 > 2 > 2} ${'1' == 1} | b 0 True False"
            + " False",
        "${1 / 0 if False else 'no'} ${'a' in ['a', 'b']} ${'z' not in 'abc'} | no True True",
        "${[1, 2, 3][-1]} ${3 − 1} ${（1＋1）×2} | 3 2 4",
        "$${kept} $5 $(eval (1 + 1) * 2) $(optenv PATH usual) | ${kept} $5 4 usual",
        "${'$(arg given)' == 'outside'} file://$(find p)/m.stl | True file://package://p/m.stl"
      })
  void evaluatesAsPythonDoes(String text, String expected) {
    assertEquals("v=" + expected, expand("<v a=\"" + text + "\"/>"));
  }

  @Test
  void propertiesAreTypedLazyAndScoped() {
    assertEquals(
        "v=6=1=007 v=4=9",
        expand(
            """
            <x:property name='double' value='${2 * later}'/>
            <x:property name='later' value='3'/>
            <x:property name='later' default='100'/>
            <x:property name='e' value='1'/>
            <x:property name='text' value="'007'"/>
            <v a='${double}' b='${e}' c='${text}'/>
            <x:property name='later' value='${later + 1}' lazy_eval='false'/>
            <x:macro name='set'>
              <x:property name='later' value='0'/>
              <x:property name='out' value='9' scope='parent'/>
            </x:macro>
            <x:set/>
            <v a='${later}' b='${out}'/>\
            """));
  }

  @Test
  void macrosTakeDefaultsAndBlocks() {
    assertEquals(
        "j=a=0 0 1=5=3(origin=a1 p q) j=b=1=6=3(origin)",
        expand(
            """
            <x:property name='size' value='5'/>
            <x:property name='name' value='a1'/>
            <x:macro name='j' params="name axis:='0 0 1' size:=^ other:=^|${1 + 2} *origin **more">
              <j a='${name}' b='${axis}' c='${size}' d='${other}'>
                <x:insert_block name='origin'/><x:insert_block name='more'/>
              </j>
            </x:macro>
            <x:j name='a'><origin of='${name}'/><any><p/><q/></any></x:j>
            <x:call macro='j' name='b' axis='1' size='6'><origin/><any/></x:call>\
            """));
  }

  @Test
  void conditionsArgumentsAndRecursion() {
    assertEquals(
        "on=outside n=3 n=2 n=1 block",
        expand(
            """
            <x:arg name='given' default='inside'/>
            <x:arg name='flag' default='true'/>
            <x:if value='$(arg flag)'><on a='$(arg given)'/></x:if>
            <x:unless value='1'><off a='${undefined}'/></x:unless>
            <x:macro name='count' params='n'>
              <x:if value='${n > 0}'><n a='${n}'/><x:count n='${n - 1}'/></x:if>
            </x:macro>
            <x:count n='3'/>
            <x:property name='b'><block/></x:property>
            <x:insert_block name='b'/>\
            """));
  }

  @Test
  void includesFilesPackagesAndYaml() {
    document("ws/common/urdf/parts.xacro", "<x:include filename='near.xacro'/><part/>");
    document("ws/common/urdf/near.xacro", "<x:property name='p' value='1'/>");
    write(folder.resolve("ws/robot/config.yaml"), "arm: {turn: !degrees 180, sizes: [4, 5]}");
    assertEquals(
        "part v=1=1.0=5",
        expand(
            """
            <x:include filename='$(find common)/urdf/parts.xacro'/>
            <x:include filename='absent.xacro' optional='true'/>
            <x:property name='c' value="${xacro.load_yaml('$(find robot)/config.yaml')}"/>
            <v a='${p}' b="${c['arm']['turn'] / pi}" c='${c.arm.sizes[1]}'/>\
            """));
  }

  @Test
  void anErrorInAnIncludedFileIsPlacedThere() {
    Path part = document("ws/robot/urdf/part.xacro", "\n\n<v a='${nothing}'/>");
    Diagnostic error =
        assertRefused(
            "xacro-undefined", 4, "nothing", () -> expand("<x:include filename='part.xacro'/>"));
    assertEquals(part, error.location().file());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<v a='${lenght}'/> | xacro-undefined | Did you mean 'length'?",
        "<v a='$(arg other)'/> | xacro-undefined | xacro:arg",
        "<v a='${[1][2]}'/> | xacro-undefined | no item",
        "<x:lin/> | xacro-undefined | Did you mean 'link'?",
        "<x:insert_block name='b'/> | xacro-undefined | no block",
        "<v a='${1 +}'/> | xacro-expression | ends too soon",
        "<v a='${1 2}'/> | xacro-expression | stray",
        "<v a='${1'/> | xacro-expression | never closed",
        "<v a='${1 / 0}'/> | xacro-expression | division by zero",
        "<v a='${9 ** 9 ** 9}'/> | xacro-expression | out of range",
        "<v a='${\"a\" * 2}'/> | xacro-expression | not a number",
        "<v a='${sin()}'/> | xacro-expression | 0 arguments",
        "<v a='${[1]}'/> | xacro-expression | list",
        "<x:property name='p' value='${p}'/><v a='${p}'/> | xacro-expression | by itself",
        "<x:if value='maybe'/> | xacro-expression | true, false",
        "<x:link/> | xacro-macro | needs 'name'",
        "<x:link nam='a'/> | xacro-macro | Did you mean 'name'?",
        "<x:link name='a'><b/></x:link> | xacro-macro | too many",
        "<x:macro name='m' params='*b'/><x:m/> | xacro-macro | needs the block",
        "<x:macro name='m' params='a:=\"1'/> | xacro-macro | parameters",
        "<x:include filename='$(find p)/a.xacro'/> | xacro-include | ROS_PACKAGE_PATH",
        "<x:include filename='r.xacro'/> | xacro-include | includes itself",
        "<x:include filename='a' ns='n'/> | xacro-unsupported | namespace",
        "<x:element/> | xacro-unsupported | xacro:element",
        "<v a='${open(1)}'/> | xacro-unsupported | function",
        "<v a='${length.split()}'/> | xacro-unsupported | method",
        "<v a='${[i for i in z]}'/> | xacro-unsupported | comprehensions",
        "<v a='$(env HOME)'/> | xacro-unsupported | env",
        "<x:macro name='m'><x:m/></x:macro><x:m/> | too-complex | deep"
      })
  void refusesAtTheLine(String body, String code, String words) {
    String above = "<x:property name='length' value='1'/><x:macro name='link' params='name'/>\n";
    assertRefused(code, 3, words, () -> expand(above + body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<x:m n='${n - 1}' s=''/><x:m n='${n - 1}' s=''/> | steps",
        "<x:m n='${n - 1}' s='${s}${s}'/> | characters",
        "<x:m n='${n - 1}' s='${s + s}'/> | characters"
      })
  void growthIsBounded(String body, String limit) {
    String macro =
        "<x:macro name='m' params='n s'><x:if value='${n}'>" + body + "</x:if></x:macro>";
    assertRefused("too-complex", 2, limit, () -> expand(macro + "<x:m n='60' s='text'/>"));
  }

  @ParameterizedTest
  @CsvSource({"(", "[", "-", "1+", "2**", "1 or ", "'not '", "1==", "'1 if 1 else '"})
  void deepExpressionsLeaveTheStackAlone(String step) {
    String text = (step + " ").repeat(600) + "1";
    assertRefused("too-complex", 2, "deep", () -> expand("<v a='${" + text + "}'/>"));
  }

  @Test
  void aVendorsXacroMatchesItsExpansionByRos() {
    var limits = new UrdfOptions(null, null, vendorFile("probot_anno.joint_limits.yaml"));
    var fromXacro = Urdf.read(vendorFile("probot_anno.xacro"), limits);
    var fromUrdf = Urdf.read(vendorFile("probot_anno.urdf"), limits);
    assertTrue(EcoreUtil.equals(fromUrdf.arm(), fromXacro.arm()));
    assertEquals(0, fromXacro.warnings().size());
  }
}
