package dev.armature.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Counts the tests in a checkout's Surefire reports, and decides whether the run has passed. A test
 * that passed only when it was rerun counts as failed.
 *
 * <p>Usage: {@code java TestSummary.java CHECKOUT}.
 */
public final class TestSummary {
  private static final String REPORT = "glob:**/target/surefire-reports/TEST-*.xml";

  /** How many tests were skipped for each reason. */
  private final Map<String, Integer> skipReasons = new TreeMap<>();

  private int passed;
  private int failed;

  private TestSummary() {}

  public static void main(String[] arguments) throws IOException, ParserConfigurationException {
    Path root = Path.of(arguments[0]);
    var summary = new TestSummary();
    try (Stream<Path> files = Files.walk(root.resolve("bundles"), 4)) {
      var isReport = root.getFileSystem().getPathMatcher(REPORT);
      for (Path report : files.filter(isReport::matches).sorted().toList()) {
        summary.read(report);
      }
    }
    System.exit(summary.finish(Files.isDirectory(root.resolve("../shared"))) ? 0 : 1);
  }

  private void read(Path report) throws ParserConfigurationException {
    var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    parser.setErrorHandler(new DefaultHandler());
    try {
      Element suite = parser.parse(report.toFile()).getDocumentElement();
      // The suite's own totals are not used: after a rerun, they count only what ran again.
      NodeList tests = suite.getElementsByTagName("testcase");
      if (tests.getLength() == 0) {
        // Surefire records neither the tests nor the reason.
        skip(suite.getAttribute("name") + " ran no test, as when @BeforeAll makes an assumption");
      }
      for (int i = 0; i < tests.getLength(); i++) {
        count((Element) tests.item(i));
      }
    } catch (IOException | SAXException e) {
      fail("Unreadable: " + report + ": " + e.getMessage());
    }
  }

  private void count(Element test) {
    String name = test.getAttribute("classname") + "." + test.getAttribute("name");
    if (has(test, "failure", "error")) {
      fail("Failed: " + name);
    } else if (has(test, "flakyFailure", "flakyError", "rerunFailure", "rerunError")) {
      fail("Passed only when rerun: " + name);
    } else if (test.getElementsByTagName("skipped").item(0) instanceof Element skipped) {
      skip(reason(skipped));
    } else {
      passed++;
    }
  }

  private static boolean has(Element test, String... tags) {
    return Stream.of(tags).anyMatch(tag -> test.getElementsByTagName(tag).getLength() > 0);
  }

  /** A disabled test has a message. A failed assumption has only the trace of its exception. */
  private static String reason(Element skipped) {
    return (skipped.getAttribute("message") + "\n" + skipped.getTextContent())
        .strip()
        .lines()
        .findFirst()
        .orElse("no reason is given")
        .replaceFirst("^([\\w.]+Exception: )?(Assumption failed: )?", "");
  }

  private void fail(String message) {
    failed++;
    System.out.println(message);
  }

  private void skip(String reason) {
    skipReasons.merge(reason, 1, Integer::sum);
  }

  /** Prints the reasons for skipping and the totals, and returns whether the run has passed. */
  private boolean finish(boolean hasSharedFiles) {
    skipReasons.forEach((reason, count) -> System.out.println(count + " skipped: " + reason));
    int skipped = skipReasons.values().stream().mapToInt(Integer::intValue).sum();
    boolean skipsFail = hasSharedFiles && skipped > 0;
    if (skipsFail) {
      System.out.println("No test may be skipped when ../shared is present.");
    }
    if (passed + failed == 0) {
      System.out.println("No test has run.");
    }
    System.out.println(passed + " passed, " + failed + " failed, " + skipped + " skipped");
    return passed > 0 && failed == 0 && !skipsFail;
  }
}
