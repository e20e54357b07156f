package dev.armature.interpreter.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.DiagnosticCode;
import dev.armature.base.SpellingSuggester;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.model.robot.Contact;
import dev.armature.model.robot.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Warns of names that the model holds as plain text, and that match nothing here. */
final class UnmatchedNameCheck {
  private final ProgramAnalysis analysis;
  private final List<Diagnostic> found = new ArrayList<>();

  private UnmatchedNameCheck(ProgramAnalysis analysis) {
    this.analysis = analysis;
  }

  static List<Diagnostic> in(ProgramAnalysis analysis) {
    var check = new UnmatchedNameCheck(analysis);

    check.contacts();
    return check.found;
  }

  private void contacts() {
    Set<String> names = new TreeSet<>(Set.of("base", "tool"));
    List<Contact> contacts = new ArrayList<>();
    for (Named declared : analysis.declared(Named.class)) {
      EcoreUtil2.eAllOfType(declared, Named.class).stream()
          .map(Named::getName)
          .filter(Objects::nonNull)
          .forEach(names::add);
      contacts.addAll(EcoreUtil2.eAllOfType(declared, Contact.class));
    }
    for (Contact contact : contacts) {
      for (String name : List.of(contact.getFirst(), contact.getSecond())) {
        if (!names.contains(name)) {
          warn(
              contact,
              DiagnosticCode.UNKNOWN_CONTACT,
              "No link, tool, obstacle or part is called '"
                  + name
                  + "', so this allows nothing. "
                  + SpellingSuggester.suggestion(name, names, "Check its name."));
        }
      }
    }
  }

  private void warn(EObject about, DiagnosticCode code, String message) {
    analysis.locate(about).ifPresent(where -> found.add(Diagnostic.of(code, message, where)));
  }
}
