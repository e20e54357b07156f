package dev.armature.runtime.check;

import dev.armature.base.Diagnostic;
import dev.armature.base.Spelling;
import dev.armature.lang.Analysis;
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
final class LooseNames {
  private final Analysis analysis;
  private final List<Diagnostic> found = new ArrayList<>();

  private LooseNames(Analysis analysis) {
    this.analysis = analysis;
  }

  static List<Diagnostic> in(Analysis analysis) {
    var check = new LooseNames(analysis);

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
              "unknown-contact",
              "No link, tool, obstacle or part is called '"
                  + name
                  + "', so this allows nothing. "
                  + Spelling.advice(name, names, "Check its name."));
        }
      }
    }
  }

  private void warn(EObject about, String code, String message) {
    analysis.locate(about).ifPresent(where -> found.add(Diagnostic.warning(code, message, where)));
  }
}
