package dev.armature.lang.syntax;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.xtext.conversion.IValueConverter;
import org.eclipse.xtext.conversion.ValueConverter;
import org.eclipse.xtext.conversion.impl.AbstractDeclarativeValueConverterService;
import org.eclipse.xtext.conversion.impl.AbstractNullSafeConverter;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.util.Strings;

/** Reads strings. A backslash that begins no escape stands for itself. */
public final class StringValueConverter extends AbstractDeclarativeValueConverterService {
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\\"nrt]|u\\p{XDigit}{4})");

  @ValueConverter(rule = "STRING")
  public IValueConverter<String> string() {
    return new AbstractNullSafeConverter<>() {
      @Override
      protected String internalToValue(String quoted, INode node) {
        return ESCAPE
            .matcher(quoted.substring(1, quoted.length() - 1))
            .replaceAll(escape -> Matcher.quoteReplacement(unescape(escape)));
      }

      @Override
      protected String internalToString(String value) {
        return '"' + Strings.convertToJavaString(value, false) + '"';
      }
    };
  }

  private static String unescape(MatchResult escape) {
    String code = escape.group(1);
    return switch (code.charAt(0)) {
      case 'n' -> "\n";
      case 'r' -> "\r";
      case 't' -> "\t";
      case 'u' -> String.valueOf((char) Integer.parseInt(code.substring(1), 16));
      default -> code;
    };
  }
}
