package dev.armature.lang;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Diagnostic;
import dev.armature.lang.ast.AstPackage;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.eval.BuiltInFunction;
import dev.armature.lang.types.DeclarationKinds;
import dev.armature.lang.types.FormalParameter;
import dev.armature.lang.types.StatementKind;
import dev.armature.lang.types.StatementKind.AfterKeyword;
import dev.armature.lang.types.StatementKinds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ParserRule;
import org.junit.jupiter.api.Test;

/** Holds the declarations of statements, options and functions to the grammar and the manual. */
class StatementKindsTest {
  private static final Grammar GRAMMAR =
      new ArmStandaloneSetup()
          .createInjectorAndDoEMFRegistration()
          .getInstance(IGrammarAccess.class)
          .getGrammar();
  private static final List<StatementKind> KINDS =
      Stream.concat(DeclarationKinds.ALL.stream(), StatementKinds.ALL.stream()).toList();

  @Test
  void everyRuleIsDeclaredWithExactlyItsKeywords() {
    List<ParserRule> rules =
        Stream.of("Declaration", "Statement")
            .flatMap(
                name ->
                    GrammarUtil.containedRuleCalls(GrammarUtil.findRuleForName(GRAMMAR, name))
                        .stream())
            .map(call -> (ParserRule) call.getRule())
            .filter(rule -> !rule.getName().equals("Assignment"))
            .toList();
    assertTrue(rules.size() > 25);
    for (ParserRule rule : rules) {
      Set<String> inGrammar = new TreeSet<>();
      GrammarUtil.containedKeywords(rule).stream().map(Keyword::getValue).forEach(inGrammar::add);
      GrammarUtil.containedRuleCalls(rule).stream()
          .filter(call -> call.getRule().getName().equals("BLOCK_WITH"))
          .forEach(call -> inGrammar.add("with"));
      Set<String> declared = new TreeSet<>();
      for (StatementKind kind : KINDS) {
        if (kind.nodeType() == rule.getType().getClassifier()) {
          declared.addAll(List.of(kind.keyword().split(" ")));
          declared.addAll(kind.docs().keySet());
          kind.clauses().forEach(clause -> declared.add(clause.word()));
        }
      }
      Stream.of(inGrammar, declared)
          .forEach(words -> words.removeIf(word -> !word.matches("[a-z ]+")));
      assertEquals(
          inGrammar,
          declared,
          "declare the rule " + rule.getName() + " in StatementKinds or DeclarationKinds");
    }
  }

  /** What a declaration leaves out, the static check would not see. */
  @Test
  void everyExpressionAndArgumentOfAStatementIsDeclared() {
    for (StatementKind kind : StatementKinds.ALL) {
      Set<String> inGrammar = new TreeSet<>();
      kind.nodeType()
          .getEAllContainments()
          .forEach(
              feature -> {
                EClass type = feature.getEReferenceType();
                if (AstPackage.Literals.EXPRESSION.isSuperTypeOf(type)
                    || type == AstPackage.Literals.ARGUMENT) {
                  inGrammar.add(feature.getName());
                }
              });
      Set<String> declared = new TreeSet<>();
      kind.operands().forEach(operand -> declared.add(operand.feature().getName()));
      kind.arguments().ifPresent(signature -> declared.add("arguments"));
      kind.options().ifPresent(signature -> declared.add("options"));
      assertEquals(inGrammar, declared, "the parts of '" + kind.keyword() + "'");
      boolean hasBody =
          Stream.of("body", "then")
              .anyMatch(name -> kind.nodeType().getEStructuralFeature(name) != null);
      assertEquals(hasBody, kind.hasClause("{"), "the block of '" + kind.keyword() + "'");
    }
  }

  @Test
  void everyExampleParsesAsItsOwnKindAndCanBeChecked() {
    for (StatementKind kind : KINDS) {
      String example = kind.example().replace("...", "");
      boolean statement = StatementKinds.ALL.contains(kind);
      String text = statement ? "sequence s {\n" + example + "\n}" : example;
      EObject node =
          SourceParser.parseValid(Path.of("example.arm"), text).program().getDeclarations().get(0);
      if (statement) {
        node = ((Sequence) node).getBody().getStatements().get(0);
        assertEquals(kind.keyword(), StatementKinds.of(node).orElseThrow().keyword());
      }
      assertEquals(kind.nodeType(), node.eClass(), example);
      assertDoesNotThrow(() -> TestPrograms.analyse(text), example);
    }
  }

  /** The scanner may end a statement after its keyword only if the grammar does. */
  @Test
  void aKeywordStandsAloneOnlyWhereItIsDeclaredTo() {
    for (StatementKind kind : StatementKinds.ALL) {
      List<Diagnostic> errors = new ArrayList<>();
      SourceParser.parse(
          Path.of("example.arm"), "sequence s {\n" + kind.keyword() + "\nrelease\n}", errors::add);
      boolean alone =
          Set.of(AfterKeyword.NOTHING, AfterKeyword.OPTIONAL_VALUE).contains(kind.afterKeyword());
      assertTrue(!alone || errors.isEmpty(), kind.keyword() + ": " + errors);
    }
  }

  @Test
  void theManualNamesEveryStatementOptionAndFunction() throws IOException {
    var code = new StringBuilder();
    for (String page : List.of("language.md", "sensors.md", "walking.md")) {
      String text = Files.readString(Path.of(System.getProperty("armature.root"), "docs", page));
      Pattern.compile("(?s)```.*?```|`[^`]+`")
          .matcher(text)
          .results()
          .forEach(span -> code.append(span.group()));
    }
    Stream<String> labels =
        KINDS.stream()
            .flatMap(kind -> Stream.concat(kind.arguments().stream(), kind.options().stream()))
            .flatMap(signature -> signature.params().stream())
            .map(FormalParameter::label);
    assertEquals(
        List.of(),
        Stream.of(
                KINDS.stream().map(StatementKind::keyword),
                labels,
                BuiltInFunction.ALL.keySet().stream())
            .flatMap(words -> words)
            .distinct()
            .filter(word -> !Pattern.compile("\\b" + word + "\\b").matcher(code).find())
            .toList(),
        "describe these in docs/language.md");
  }
}
