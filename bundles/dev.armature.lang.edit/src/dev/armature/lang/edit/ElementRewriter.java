package dev.armature.lang.edit;

import dev.armature.base.RefusedException;
import dev.armature.lang.SourceParser;
import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Element;
import dev.armature.lang.source.ArgumentLookup;
import dev.armature.lang.source.ElementLookup;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.syntax.TokenSpelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Changes the arguments of one element and of its children, in a text that has no syntax errors.
 * All else, comments and line ends included, stays as it was.
 */
public final class ElementRewriter {
  private final Path path;
  private final String original;
  private final int offset;
  private String text;

  /** Takes the offset of the element's name, which no change here moves. */
  public ElementRewriter(Path path, String text, int offset) {
    this.path = path;
    original = text;
    this.text = text;
    this.offset = offset;
  }

  /** Begins with a declaration added at the end of a text: its kind, its name and its arguments. */
  public static ElementRewriter declaring(
      Path path, String text, String kind, String name, String arguments) throws RefusedException {
    if (!TokenSpelling.isName(name)) {
      throw new RefusedException(
          "'" + name + "' is not a name. Begin with a letter, and use letters, digits and _.");
    }
    String newline = text.contains("\r\n") ? "\r\n" : "\n";
    String head = text + newline.repeat(text.endsWith("\n") ? 1 : 2) + kind + " ";
    var rewriter = new ElementRewriter(path, text, head.length());
    rewriter.text = head + name + "(" + arguments + ")" + newline;
    return rewriter;
  }

  public Path path() {
    return path;
  }

  /** The text before any change. */
  public String original() {
    return original;
  }

  public String text() {
    return text;
  }

  /** Gives the element an argument, or with null takes it away. */
  public void set(String label, @Nullable String value) {
    Element element = element();
    set(element, element.getArguments(), label, value);
  }

  /** The same for a child, which is added if it is not there. */
  public void setOnChild(String kind, String name, String label, @Nullable String value) {
    Optional<Element> child =
        ElementLookup.children(element(), kind).stream()
            .filter(c -> name.equals(c.getName()))
            .findFirst();
    if (child.isPresent()) {
      set(child.get(), child.get().getArguments(), label, value);
    } else if (value != null) {
      addChild(kind + " " + name + "(" + label + ": " + value + ")");
    }
  }

  /** Adds a child after all the others. */
  public void addChild(String child) {
    text = new SourceRewriter(text).appendChild(element(), child);
  }

  /** Whether an argument is written as a call of one of these functions. */
  public boolean isCall(String label, Set<String> functions) {
    return ArgumentLookup.value(element().getArguments(), label).orElse(null)
            instanceof Application call
        && functions.contains(call.getFunction());
  }

  /** Sets an argument of such a call. */
  public void setInCall(String label, String inner, @Nullable String value) {
    var call = (Application) ArgumentLookup.value(element().getArguments(), label).orElseThrow();
    set(call, call.getArguments(), inner, value);
  }

  private void set(EObject owner, List<Argument> arguments, String label, @Nullable String value) {
    var rewriter = new SourceRewriter(text);
    Optional<Argument> old = ArgumentLookup.labelled(arguments, label);
    if (value == null) {
      text = old.map(rewriter::removeArgument).orElse(text);
    } else if (old.isPresent()) {
      text = rewriter.replace(old.get().getValue(), value);
    } else {
      text = rewriter.addArgument(owner, arguments, label, value);
    }
  }

  private Element element() {
    SourceFile file = SourceParser.parseValid(path, text);
    return file.nodes(Element.class).stream()
        .filter(element -> SourceRewriter.covers(element, offset))
        .reduce((outer, inner) -> inner)
        .orElseThrow();
  }
}
