package dev.armature.ui.forms.wizards;

import dev.armature.base.Unit;
import dev.armature.formats.table.DhOptions;
import dev.armature.formats.table.DhTable;
import dev.armature.lang.edit.starter.Proposal;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;

/** An arm from a DH table, in a file or pasted. */
final class TablePage extends ArmPage {
  private static final String UNSAID = "as the table says";

  private Text file;
  private Text pasted;
  private Combo convention;
  private Combo lengths;
  private Combo angles;

  TablePage() {
    super(
        "Import DH Table",
        "Choose a file, or paste a table from a spreadsheet or a paper with its header row.");
  }

  @Override
  void createSource(Fields fields) {
    file = fields.file("Table file:", SWT.OPEN, "*.csv;*.tsv;*.txt;*.md;*.tex", "*");
    fields.label("Or paste it:");
    pasted =
        fields.place(
            new Text(fields.body(), SWT.MULTI | SWT.BORDER | SWT.V_SCROLL | SWT.H_SCROLL),
            Fields.WHOLE,
            SWT.Modify);
    pasted.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults().span(Fields.WHOLE, 1).hint(100, 100).applyTo(pasted);
    convention =
        fields.choice("Convention:", List.of(UNSAID, "standard", "modified (Craig)"), Fields.WHOLE);
    lengths = fields.choice("Lengths in:", List.of(UNSAID, "mm", "cm", "m", "in"), Fields.HALF);
    angles = fields.choice("Angles in:", List.of(UNSAID, "deg", "rad"), Fields.HALF);
    file.addListener(
        SWT.Modify,
        event -> {
          pasted.setEnabled(file.getText().isBlank());
          if (!file.getText().isBlank()) {
            suggest(Proposal.nameFor(new File(file.getText().strip()).getName()));
          }
        });
  }

  @Override
  Optional<Function<Proposal.Request, Proposal>> source() {
    String path = file.getText();
    String text = pasted.getText();
    int chosen = convention.getSelectionIndex();
    var options =
        new DhOptions(
            chosen == 0 ? null : DhTable.Convention.values()[chosen - 1],
            Unit.bySymbol(lengths.getText()).orElse(null),
            Unit.bySymbol(angles.getText()).orElse(null));
    if (path.isBlank() && text.isBlank()) {
      return Optional.empty();
    }
    return Optional.of(
        request ->
            Proposal.of(
                path.isBlank()
                    ? DhTable.parse(text, Path.of("table"), options)
                    : DhTable.read(Fields.path(path), options),
                request));
  }
}
