package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTest {
  @ParameterizedTest
  @CsvSource({
    "228.9, mm, 0.2289, 1 0 0 0",
    "1.1, cm, 0.011, 1 0 0 0",
    "2, m, 2, 1 0 0 0",
    "3, in, 0.0762, 1 0 0 0",
    "180, deg, 3.141592653589793, 0 1 0 0",
    "-90, °, -1.5707963267948966, 0 1 0 0",
    "1, rad, 1, 0 1 0 0",
    "2, s, 2, 0 0 1 0",
    "9, ms, 0.009, 0 0 1 0",
    "50, Hz, 50, 0 0 -1 0",
    "4, kg, 4, 0 0 0 1",
    "187.9, g, 0.1879, 0 0 0 1",
    "7, %, 0.07, 0 0 0 0",
    "Infinity, mm, Infinity, 1 0 0 0"
  })
  void convertsExactly(double value, String symbol, double si, String exponents) {
    Unit unit = Unit.bySymbol(symbol).orElseThrow();
    assertEquals(si, unit.toSi(value));
    assertEquals(value, unit.fromSi(si));
    assertEquals(
        List.of(exponents.split(" ")).toString(),
        List.of(unit.length(), unit.angle(), unit.time(), unit.mass()).toString());
  }

  @Test
  void millimetresAreTheSameDigitsInMetres() {
    var random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      String digits = random.nextInt(10_000) + "." + random.nextInt(1_000_000);
      assertEquals(
          Double.parseDouble(digits + "e-3"), Unit.MILLIMETRE.toSi(Double.parseDouble(digits)));
    }
  }

  @Test
  void letterCaseMatters() {
    assertEquals(Optional.empty(), Unit.bySymbol("Mm"));
  }
}
