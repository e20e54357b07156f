package dev.armature.ui.forms.wizards;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.UserFiles;
import dev.armature.formats.ImportedArm;
import dev.armature.formats.urdf.Urdf;
import dev.armature.formats.urdf.UrdfOptions;
import dev.armature.lang.edit.starter.NewArmFile;
import dev.armature.ui.common.LatestResultJob;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** An arm from one chain of a URDF or xacro file. */
final class UrdfPage extends ArmPage {
  private static final int MAX_MEGABYTES = 16;

  /** Only for suggestions: it misses the links whose names a macro computes. */
  private static final Pattern LINK = Pattern.compile("<link\\s+name\\s*=\\s*[\"']([^\"'$]+)[\"']");

  private static final Pattern QUOTED = Pattern.compile("'([^']+)'");

  private Text urdf;
  private Combo base;
  private Combo tip;
  private Text jointLimits;
  private Text arguments;
  private LatestResultJob linkNamesJob;

  UrdfPage() {
    super(
        "Import URDF",
        "Choose a URDF or xacro file. Name its base and tip only if the chain is not evident.");
  }

  @Override
  void createSource(WizardFields fields) {
    urdf = fields.file("URDF or xacro:", SWT.OPEN, "*.urdf;*.xacro", "*");
    base = fields.suggesting("Base link:", List.of(), WizardFields.HALF_ROW);
    tip = fields.suggesting("Tip link:", List.of(), WizardFields.HALF_ROW);
    jointLimits = fields.file("Joint limits:", SWT.OPEN, "*.yaml;*.yml", "*");
    jointLimits.setMessage("Optional: a MoveIt joint_limits.yaml");
    arguments = fields.text("Arguments:", WizardFields.FULL_ROW);
    arguments.setMessage("Optional, for xacro: name:=value …");
    linkNamesJob = new LatestResultJob(urdf);
    urdf.addListener(SWT.Modify, event -> fileChanged(urdf.getText()));
  }

  @Override
  Optional<Function<NewArmFile.NewArmRequest, NewArmFile>> source() {
    String file = orNull(urdf.getText());
    String from = orNull(base.getText());
    String to = orNull(tip.getText());
    String limits = orNull(jointLimits.getText());
    String argumentText = arguments.getText();
    if (file == null) {
      return Optional.empty();
    }
    return Optional.of(
        request -> {
          Path path = WizardFields.path(file);
          var options =
              new UrdfOptions(from, to, limits == null ? null : WizardFields.path(limits));
          ImportedArm imported = Urdf.read(path, options, parse(argumentText, path));
          return NewArmFile.of(imported.arm(), imported.warnings(), request);
        });
  }

  @Override
  String explain(Exception why) {
    if (!(why instanceof InputException input)
        || input.diagnostic().code() != DiagnosticCode.AMBIGUOUS_CHAIN) {
      return super.explain(why);
    }
    Combo open = why.getMessage().contains("--base") ? base : tip;
    addSuggestions(
        open,
        Stream.concat(matches(QUOTED, why.getMessage()), Stream.of(open.getItems()))
            .distinct()
            .toList());
    return why.getMessage().replaceFirst(" \\(--\\w+\\)", "");
  }

  private void fileChanged(String typed) {
    if (!typed.isBlank()) {
      suggest(NewArmFile.nameFor(new File(typed.strip()).getName()));
    }
    linkNamesJob.startAfterTyping(
        cancelled ->
            matches(LINK, UserFiles.readText(WizardFields.path(typed), MAX_MEGABYTES).content())
                .toList(),
        this::suggestLinks,
        why -> suggestLinks(List.of()));
  }

  private void suggestLinks(List<String> names) {
    addSuggestions(base, names);
    addSuggestions(tip, names);
  }

  /** Item by item, since setting them all at once would clear what is typed. */
  private static void addSuggestions(Combo combo, List<String> names) {
    if (combo.getText().isEmpty() && combo.getItemCount() > 0) {
      combo.remove(0, combo.getItemCount() - 1);
    }
    names.stream().filter(name -> combo.indexOf(name) < 0).forEach(combo::add);
  }

  private static Stream<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1));
  }

  private static Map<String, String> parse(String argumentText, Path file) {
    Map<String, String> values = new HashMap<>();
    for (String pair :
        argumentText.isBlank() ? new String[0] : argumentText.strip().split("\\s+")) {
      String[] parts = pair.split(":?=", 2);
      if (parts.length < 2) {
        throw new InputException(
            DiagnosticCode.BAD_VALUE,
            "The argument '" + pair + "' has no value. Write it as name:=value.",
            Location.of(file));
      }
      values.put(parts[0], parts[1]);
    }
    return values;
  }

  private static @Nullable String orNull(String typed) {
    return typed.isBlank() ? null : typed.strip();
  }
}
