package dev.armature.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** No diagnostic code of the release has been dropped or renamed. */
class DiagnosticCodesTest {
  @Test
  void everyCodeIsStillKnown() throws IOException {
    List<String> frozen = Files.readAllLines(Path.of("diagnostic-codes.txt"));
    assertFalse(frozen.isEmpty());
    Set<String> known = knownCodes();
    assertEquals(List.of(), frozen.stream().filter(code -> !known.contains(code)).toList());
  }

  private static Set<String> knownCodes() throws IOException {
    Set<String> codes = new HashSet<>();
    for (Path page : FrozenRelease.files(FrozenRelease.CHECKOUT.resolve("docs"), ".md")) {
      Pattern.compile("`([a-z-]+)`")
          .matcher(Files.readString(page))
          .results()
          .forEach(code -> codes.add(code.group(1)));
    }
    return codes;
  }
}
