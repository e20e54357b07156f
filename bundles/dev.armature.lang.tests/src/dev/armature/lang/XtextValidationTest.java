package dev.armature.lang;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Injector;
import dev.armature.base.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IDiagnosticConverter;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Uses the language only through Xtext's and EMF's own interfaces, as another tool would. */
class XtextValidationTest {
  private static final Injector INJECTOR =
      new ArmStandaloneSetup().createInjectorAndDoEMFRegistration();

  private static final String MAIN =
      """
      import "lib.arm"
      sequence s {
        wait height
        move pose(yaw: 90 rad) with profile: cubic
        call missing
      }
      """;
  private static final List<String> ISSUES_OF_MAIN =
      List.of(
          "ERROR wrong-unit 3:8 height",
          "WARNING degrees-suspected 4:18 90 rad",
          "ERROR unknown-name 5:8 missing");

  @TempDir Path folder;
  private String text;

  @Test
  void theResourceValidatorGivesCodeSeverityAndPlace() throws IOException {
    assertEquals(ISSUES_OF_MAIN, validate(load(MAIN, "let height = 80 mm")));
  }

  @Test
  void emfsDiagnosticianGivesTheSame() throws IOException {
    assertEquals(ISSUES_OF_MAIN, diagnose(load(MAIN, "let height = 80 mm")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          let height = 1 mm + 1 s | wrong-unit
          let height = (          | unclosed-bracket
          let height = 1 / 0      | not-a-number
          """)
  void anErrorInAnImportedFileStandsAtTheImport(String library, String code) throws IOException {
    XtextResource resource = load("import \"lib.arm\"\nsequence s { print height }", library);
    assertEquals(List.of("ERROR " + code + " 1:1 import \"lib.arm\""), validate(resource));
    assertEquals(List.of(), diagnose(resource));
  }

  @Test
  void aSyntaxErrorIsAnErrorOfTheResourceAndHidesTheRest() throws IOException {
    XtextResource resource = load("sequence s {\n  mvoe a\n  wait 1\n}", "");
    assertEquals(List.of("ERROR unknown-statement 2:3 mvoe"), validate(resource));
    assertEquals(List.of(), diagnose(resource));
    assertEquals(1, resource.getErrors().size());
    assertTrue(resource.getErrors().get(0).getMessage().contains("Did you mean 'move'?"));
  }

  @Test
  void aChangedResourceIsValidatedAsItIsNow() throws IOException {
    XtextResource resource = load("import \"lib.arm\" let a = sin(b)", "let b = 1 rad");
    assertEquals(List.of(), validate(resource));
    resource.update(text.indexOf("b)"), 1, "c");
    text = text.replace("b)", "c)");
    assertEquals(List.of("ERROR unknown-name 1:30 c"), validate(resource));
  }

  @Test
  void aFileThatIsTooDeepIsAnIssue() throws IOException {
    List<String> issues =
        validate(load("let a = " + "(".repeat(50_000) + "1" + ")".repeat(50_000), ""));
    assertEquals(List.of("ERROR too-deep 1:1 "), issues);
  }

  @Test
  void theExamplesHaveNoIssues() throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of(System.getProperty("armature.root"), "examples"))) {
      List<Path> examples = files.filter(file -> file.toString().endsWith(".arm")).toList();
      assertTrue(examples.size() > 5);
      for (Path example : examples) {
        XtextResource resource = load(example);
        assertEquals(List.of(), validate(resource), example::toString);
        assertEquals(List.of(), diagnose(resource), example::toString);
        assertEquals(List.of(), resource.getErrors(), example::toString);
      }
    }
  }

  @Test
  void theProductReportsValuesBeforeTheCodeThatUsesThem() {
    List<Diagnostic> found =
        TestPrograms.analyse("task T {}\nsequence s { wait 1 }\ncell C { box }\nlet a = b")
            .diagnostics();
    assertEquals(List.of(4, 3, 2, 1), found.stream().map(each -> each.location().line()).toList());
  }

  private XtextResource load(String main, String library) throws IOException {
    Files.writeString(folder.resolve("lib.arm"), library);
    return load(Files.writeString(folder.resolve("my main.arm"), main));
  }

  private XtextResource load(Path file) throws IOException {
    text = Files.readString(file);
    return (XtextResource)
        new XtextResourceSet().getResource(URI.createFileURI(file.toString()), true);
  }

  private List<String> validate(XtextResource resource) {
    IResourceValidator validator = resource.getResourceServiceProvider().getResourceValidator();
    return validator.validate(resource, CheckMode.ALL, CancelIndicator.NullImpl).stream()
        .map(this::describe)
        .toList();
  }

  private List<String> diagnose(XtextResource resource) {
    List<String> issues = new ArrayList<>();
    for (var found : Diagnostician.INSTANCE.validate(resource.getContents().get(0)).getChildren()) {
      INJECTOR
          .getInstance(IDiagnosticConverter.class)
          .convertValidatorDiagnostic(found, issue -> issues.add(describe(issue)));
    }
    return issues;
  }

  private String describe(Issue issue) {
    return (issue.getSeverity() + " " + issue.getCode() + " " + issue.getLineNumber() + ":")
        + (issue.getColumn() + " ")
        + text.substring(issue.getOffset(), issue.getOffset() + issue.getLength());
  }
}
