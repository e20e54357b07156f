package dev.armature.lang.syntax;

import dev.armature.base.DiagnosticCode;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.NoViableAltException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenStream;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;

/**
 * Notes which token the parser stopped at. {@link SyntaxErrorExplainer} then writes the message.
 */
public final class SyntaxErrorLocator extends SyntaxErrorMessageProvider {
  /** The offset of the first token that the parser could not take. */
  public static int first(IParseResult result) {
    int first = Integer.MAX_VALUE;
    for (INode node : result.getSyntaxErrors()) {
      String[] data = node.getSyntaxErrorMessage().getIssueData();
      first = Math.min(first, data == null ? node.getOffset() : Integer.parseInt(data[0]));
    }
    return first;
  }

  @Override
  public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
    Token token = offendingToken(context.getRecognitionException());
    int offset =
        token.getType() == Token.EOF ? Integer.MAX_VALUE : ((CommonToken) token).getStartIndex();
    return new SyntaxErrorMessage(
        context.getDefaultMessage(),
        DiagnosticCode.SYNTAX.id(),
        new String[] {Integer.toString(offset)});
  }

  /**
   * Where two tokens decide between alternatives, ANTLR names the first though the second failed.
   * Its table-driven decisions, which have a description, name the right one.
   */
  private static Token offendingToken(RecognitionException e) {
    if (!(e instanceof NoViableAltException decision)
        || decision.stateNumber == 0
        || !decision.grammarDecisionDescription.isEmpty()) {
      return e.token;
    }
    TokenStream tokens = (TokenStream) e.input;
    for (int i = e.token.getTokenIndex() + 1; i > 0 && i < tokens.size(); i++) {
      if (tokens.get(i).getChannel() == Token.DEFAULT_CHANNEL) {
        return tokens.get(i);
      }
    }
    return Token.EOF_TOKEN;
  }
}
