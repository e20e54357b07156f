package dev.armature.formats.xacro;

import static dev.armature.formats.Fixtures.assertRefused;
import static dev.armature.formats.Fixtures.vendorFile;
import static dev.armature.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.formats.ResourceResolver;
import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.formats.xml.XmlElement;
import dev.armature.formats.xml.XmlReader;
import java.nio.file.Path;
import java.util.List;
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
    var arguments = new XacroArguments(Map.of("given", "outside"));
    return brief(
        XacroExpander.expand(XmlReader.read(file), arguments, new ResourceResolver(file)).root());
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

  /** The expected values are what Python 3 printed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'a b  c'.split() | ['a', 'b', 'c']",
        "'a,b,,c'.split(',', 2) | ['a', 'b', ',c']",
        "'a.b.c'.rsplit('.', 1) | ['a.b', 'c']",
        "'_'.join(['a', 'b']).upper() | A_B",
        "' xay '.strip().lstrip('x') | ay",
        "'a-b-c'.replace('-', '', 1) | ab-c",
        "'ur5e'.startswith(('ur3', 'ur5')) | True",
        "'ur5e'[2:-1] + 'abc'[::-1] + 'abc'[-1] | 5cbac",
        "[1, 2, 3, 4][-9:9:2] + [0] * 2 | [1, 3, 0, 0]",
        "(1,) + (2.5, None) | (1, 2.5, None)",
        "[i * j for i in range(1, 4) for j in (1, 10) if i != 2] | [1, 10, 3, 30]",
        "sum(x * x for x in range(5, 0, -2)) | 35",
        "dict(a=1, **dict(b=[2])).get('b') | [2]",
        "{k: v for k, v in zip('ab', [1, 2])} | {'a': 1, 'b': 2}",
        "list(dict([(1, 'x')]).items()) | [(1, 'x')]",
        "list(map(float, '1 2e-5'.split(' '))) | [1.0, 2e-05]",
        "sorted(['bb', 'a', 'ccc'], key=len, reverse=True) | ['ccc', 'bb', 'a']",
        "list(filter(lambda p: p[0], enumerate('ab'))) | [(1, 'b')]",
        "'%s_%02d %.2f%%' % ('j', 3, 2.675) | j_03 2.67%",
        "'{}:{n:.1f}:{:3}.'.format('a', 'b', n=0.25) | a:0.2:b  .",
        "[1e-4, 1e-5, 1e16, 12345678.0, -0.0] | [0.0001, 1e-05, 1e+16, 12345678.0, -0.0]",
        "[round(2.675, 2), 1 // 0.1, max(*[1, 3], 2)] | [2.67, 9.0, 3]",
        "[None is None, 1 is not None, 'a' < 'b', [1, 2] == [1.0, 2]] | [True, True, True, True]",
        "[isinstance(1, (str, int)), type('') == str, isinstance(1.0, int)] | [True, True, False]",
        "[any([0, '']), all([]), 'it\\'s'.count('s'), 'ab' * 2] | [False, True, 1, 'abab']"
      })
  void hasPythonsStringsListsAndDictionaries(String expression, String expected) {
    assertEquals("v=" + expected, expand("<v a=\"${" + expression.replace("<", "&lt;") + "}\"/>"));
  }

  @Test
  void makesElementsAndAttributesByName() {
    assertEquals(
        "box=2=3(in)",
        expand(
            """
            <x:property name='kind' value='box'/>
            <x:element xacro:name='${kind}' a='${1 + 1}'>
              <x:attribute name='${kind}_size' value='3'/><in/>
            </x:element>\
            """));
  }

  @Test
  void aNamespaceKeepsItsPropertiesAndMacrosApart() {
    document(
        "ws/robot/urdf/n.xacro",
        "<x:property name='p' value='2'/><x:macro name='m' params='q'><m a='${p}'"
            + " b='${q}'/></x:macro>");
    assertEquals(
        "v=1=2 m=2=1",
        expand(
            "<x:property name='p' value='1'/><x:include filename='n.xacro' ns='n'/><v a='${p}'"
                + " b='${n.p}'/><x:n.m q='${p}'/>"));
  }

  @ParameterizedTest
  @CsvSource({
    "parts/*.xacro, a1 a2 b1",
    "$(find robot)/*/parts/?1.xacro, a1 b1",
    "parts/[!b][1-2].*, a1 a2",
    "parts/*.none, ''"
  })
  void includesWhatAPatternMatchesInOrder(String pattern, String expected) {
    for (String name : List.of("b1", "a2", "a1")) {
      document("ws/robot/urdf/parts/" + name + ".xacro", "<" + name + "/>");
    }
    assertEquals(expected, expand("<x:include filename='" + pattern + "'/>"));
  }

  @Test
  void aPathInAMacroStartsAtItsCallerOrElseAtItself() {
    document(
        "ws/robot/urdf/sub/m.xacro",
        "<x:macro name='m' params='f'><x:include filename='${f}'/></x:macro>");
    document("ws/robot/urdf/a.xacro", "<caller/>");
    document("ws/robot/urdf/sub/a.xacro", "<hidden/>");
    document("ws/robot/urdf/sub/b.xacro", "<own/>");
    assertEquals(
        "caller own",
        expand("<x:include filename='sub/m.xacro'/><x:m f='a.xacro'/><x:m f='b.xacro'/>"));
  }

  @Test
  void yamlIsReadAsRosReadsIt() {
    write(
        folder.resolve("ws/robot/urdf/c.yaml"),
        "{a: 1, a: !degrees 2*90, b: !radians pi/pi, c: !foot 10, d: '007', e: no, f: ~, 3: x}");
    assertEquals(
        "v={'a': 3.141592653589793, 'b': 1.0, 'c': 3.048, 'd': '007', 'e': False, 'f': None, 3:"
            + " 'x'}",
        expand("<v a=\"${xacro.load_yaml('c.yaml')}\"/>"));
  }

  @Test
  void textIsWorkedOutForItsEffects() {
    assertEquals(
        "plugin v=[2, 3]",
        expand(
            "<x:property name='l' value='${[1, 2]}'/>${l.append(l.pop(0) +"
                + " 2)}<plugin>${undefined}</plugin><v a='${l}'/>"));
  }

  @Test
  void argumentsServeEvalAndStandInForTheEnvironment() {
    assertEquals(
        "v=True outside outside",
        expand("<v a=\"$(eval given == 'outside') $(env given) $(optenv given no)\"/>"));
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
        "<v a='${\"a\" / 2}'/> | xacro-expression | not a number",
        "<v a='${sin()}'/> | xacro-expression | 0 arguments",
        "<v a='${[1] + 1}'/> | xacro-expression | list",
        "<x:property name='p' value='${p}'/><v a='${p}'/> | xacro-expression | by itself",
        "<x:if value='maybe'/> | xacro-expression | true, false",
        "<x:link/> | xacro-macro | needs 'name'",
        "<x:link nam='a'/> | xacro-macro | Did you mean 'name'?",
        "<x:link name='a'><b/></x:link> | xacro-macro | too many",
        "<x:macro name='m' params='*b'/><x:m/> | xacro-macro | needs the block",
        "<x:macro name='m' params='a:=\"1'/> | xacro-macro | parameters",
        "<x:include filename='$(find p)/a.xacro'/> | xacro-include | package 'p' was not found",
        "<x:include filename='r.xacro'/> | xacro-include | includes itself",
        "<x:include filename='$(find p)/urdf/r.xacro'/> | xacro-include | package 'p' was not",
        "<x:include filename=''/> | xacro-include | is empty",
        "<x:n.link/> | xacro-undefined | no namespace 'n'",
        "<x:element xacro:name=''/> | xacro-expression | empty",
        "<v a='${open(1)}'/> | xacro-unsupported | function",
        "<v a='${__import__(1)}'/> | xacro-unsupported | function",
        "<v a='${[].__class__}'/> | xacro-undefined | no item",
        "<v a='${str(1).encode()}'/> | xacro-unsupported | method",
        "<v a='${length.split()}'/> | xacro-expression | str()",
        "<v a='${dict(size=1).sise}'/> | xacro-undefined | Did you mean 'size'?",
        "<v a='${[a for a, b in [[1]]]}'/> | xacro-expression | 1 values for 2 names",
        "<v a='$(env HOME)'/> | xacro-undefined | --arg HOME=",
        "<v>${xacro.fatal(length, 2)}</v> | xacro-message | says: 1 2",
        "<v a='${range(10 ** 9)}'/> | too-complex | characters",
        "<v a='${[0] * 10 ** 12}'/> | too-complex | characters",
        "<v a='${str(1).zfill(2 * 10 ** 9)}'/> | too-complex | characters",
        "<v a='${(str(1) * 9999).replace(str(1), str(1) * 9999)}'/> | too-complex | characters",
        "<v a='${[0 for a in range(9999) for b in range(9999) if 0]}'/> | too-complex | limit",
        "<v a='${[a.append(a) or a for a in [[]]]}'/> | too-complex | deep",
        "<v a='${[a.append(a) or a == a for a in [[]]]}'/> | too-complex | deep",
        "<v a='${[f(f) for f in [lambda g: g(g)]]}'/> | too-complex | deep",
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
