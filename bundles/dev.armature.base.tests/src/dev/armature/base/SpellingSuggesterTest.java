package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingSuggesterTest {
  private static final List<String> CHOICES =
      List.of("x", "speed", "spend", "quintic", "trapezoid");

  @ParameterizedTest
  @CsvSource({
    "sped, speed",
    "spedn, spend",
    "QUINTIC, quintic",
    "qiuntic, quintic",
    "trapazoyd, trapezoid",
    "X, x",
    "y,",
    "cubic,",
    "'',"
  })
  void offersOnlyWhatIsClose(String word, String meant) {
    assertEquals(Optional.ofNullable(meant), SpellingSuggester.closest(word, CHOICES));
  }

  @Test
  void adviceFallsBackToAListAndThenToTheCallersWords() {
    assertEquals("Did you mean 'speed'?", SpellingSuggester.suggestion("sped", CHOICES, "None."));
    assertEquals("Use a or b.", SpellingSuggester.suggestion("cubic", List.of("a", "b"), "None."));
    assertEquals(
        "None.", SpellingSuggester.suggestion("cubic", Collections.nCopies(17, "a"), "None."));
    assertEquals("None.", SpellingSuggester.suggestion("cubic", List.of(), "None."));
  }
}
