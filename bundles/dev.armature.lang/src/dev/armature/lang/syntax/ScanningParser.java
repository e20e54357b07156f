package dev.armature.lang.syntax;

import com.google.inject.Inject;
import dev.armature.lang.parser.antlr.ArmParser;
import dev.armature.lang.syntax.SourceToken.TokenKind;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;

/** The generated parser, fed by {@link TokenScanner}. */
public final class ScanningParser extends ArmParser {
  private final Map<String, Integer> tokenTypes = new HashMap<>();

  @Inject
  ScanningParser(ITokenDefProvider definitions) {
    definitions.getTokenDefMap().forEach((type, name) -> tokenTypes.put(name, type));
  }

  @Override
  protected TokenSource createLexer(CharStream input) {
    String text = input.size() == 0 ? "" : input.substring(0, input.size() - 1);
    Iterator<SourceToken> tokens = TokenScanner.scan(text).iterator();
    return new TokenSource() {
      @Override
      public Token nextToken() {
        return tokens.hasNext() ? token(input, tokens.next()) : Token.EOF_TOKEN;
      }

      @Override
      public String getSourceName() {
        return "arm";
      }
    };
  }

  /** A word's kind depends on its surroundings, so a part cannot be parsed again by itself. */
  @Override
  protected boolean isReparseSupported() {
    return false;
  }

  private Token token(CharStream input, SourceToken scanned) {
    boolean literal = scanned.isAny(TokenKind.KEYWORD, TokenKind.PUNCTUATION);
    int type = tokenTypes.get(literal ? "'" + scanned.text() + "'" : "RULE_" + scanned.kind());
    var token =
        new CommonToken(input, type, Token.DEFAULT_CHANNEL, scanned.offset(), scanned.end() - 1);
    token.setText(scanned.text());
    return token;
  }
}
