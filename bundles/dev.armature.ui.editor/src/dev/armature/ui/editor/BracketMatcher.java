package dev.armature.ui.editor;

import dev.armature.lang.ide.text.TypingAssist;
import java.util.Map;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.eclipse.jface.text.source.ICharacterPairMatcherExtension;
import org.jspecify.annotations.Nullable;

/** Finds the partner of the bracket at the caret. Brackets in text and comments do not count. */
public final class BracketMatcher implements ICharacterPairMatcher, ICharacterPairMatcherExtension {
  private String text = "";
  private Map<Integer, Integer> partners = Map.of();
  private int anchor = LEFT;

  @Override
  public @Nullable IRegion match(IDocument document, int caret) {
    Map<Integer, Integer> all = partners(document);
    int own = all.containsKey(caret - 1) ? caret - 1 : caret;
    Integer partner = all.get(own);
    if (partner == null) {
      return null;
    }
    anchor = own < partner ? LEFT : RIGHT;
    return new Region(Math.min(own, partner), Math.abs(own - partner) + 1);
  }

  @Override
  public @Nullable IRegion match(IDocument document, int offset, int length) {
    return Math.abs(length) > 1 ? null : match(document, Math.max(offset, offset + length));
  }

  @Override
  public @Nullable IRegion findEnclosingPeerCharacters(IDocument document, int offset, int length) {
    anchor = RIGHT;
    return partners(document).entrySet().stream()
        .filter(
            pair ->
                pair.getKey() < Math.min(offset, offset + length)
                    && Math.max(offset, offset + length) <= pair.getValue())
        .max(Map.Entry.comparingByKey())
        .map(pair -> new Region(pair.getKey(), pair.getValue() - pair.getKey() + 1))
        .orElse(null);
  }

  @Override
  public boolean isMatchedChar(char character) {
    return "()[]{}".indexOf(character) >= 0;
  }

  @Override
  public boolean isMatchedChar(char character, IDocument document, int offset) {
    return partners(document).containsKey(offset);
  }

  @Override
  public boolean isRecomputationOfEnclosingPairRequired(
      IDocument document, IRegion selection, IRegion previous) {
    return true;
  }

  @Override
  public int getAnchor() {
    return anchor;
  }

  @Override
  public void clear() {
    anchor = LEFT;
  }

  @Override
  public void dispose() {
    text = "";
    partners = Map.of();
  }

  private Map<Integer, Integer> partners(IDocument document) {
    String now = document.get();
    if (!now.equals(text)) {
      text = now;
      partners = TypingAssist.brackets(now);
    }
    return partners;
  }
}
