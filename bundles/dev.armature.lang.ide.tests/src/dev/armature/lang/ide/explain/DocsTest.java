package dev.armature.lang.ide.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.armature.base.Unit;
import dev.armature.lang.eval.Constants;
import dev.armature.lang.eval.Function;
import dev.armature.lang.ide.text.Clause;
import dev.armature.lang.types.Elements;
import dev.armature.lang.types.Param;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Statements;
import dev.armature.lang.types.Type;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocsTest {
  private final Set<String> missing = new TreeSet<>();

  @Test
  void everyWordOfTheLanguageIsDocumented() throws IOException {
    Path grammar =
        Path.of(
            System.getProperty("armature.root"),
            "bundles/dev.armature.lang/src/dev/armature/lang/Arm.xtext");
    List<String> keywords =
        Pattern.compile("'([a-z]+)'")
            .matcher(Files.readString(grammar))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertTrue(keywords.containsAll(List.of("move", "until", "device")));
    for (String word : keywords) {
      Clause.declaredBy(word)
          .ifPresentOrElse(this::element, () -> require(Docs.keyword(word), "Options"));
    }
    for (Function function : Function.ALL.values()) {
      require(Docs.function(function.signature()), "");
      labels(function.signature());
    }
    Stream.of("move", "line", "arc", "glide", "step", "track", "nudge", "with")
        .map(Statements::options)
        .forEach(this::labels);
    Stream.of(Statements.TASK, Statements.TWIST, Statements.WAIT_UNTIL, Elements.IMPORT)
        .forEach(this::labels);
    Type.named().keySet().forEach(name -> require(Docs.type(name), ""));
    Constants.ALL.keySet().forEach(name -> require(Docs.constant(name), ""));
    Stream.of(Unit.values()).forEach(unit -> require(Docs.unit(unit.symbol()), "The unit"));
    assertEquals(Set.of(), missing, "add these to docs.properties");
  }

  private void element(Elements.Kind kind) {
    require(Docs.element(kind), "It may hold");
    labels(kind.signature());
    kind.children().forEach(this::element);
  }

  private void labels(Signature signature) {
    for (Param param : signature.params()) {
      require(Docs.label(signature, param), "");
      param.words().forEach(word -> require(Docs.word(word), ""));
    }
  }

  /** A paragraph that is made from the tables does not count. */
  private void require(Info info, String generated) {
    if (info.paragraphs().isEmpty()
        || !generated.isEmpty() && info.paragraphs().get(0).startsWith(generated)) {
      missing.add(info.heading());
    }
  }
}
