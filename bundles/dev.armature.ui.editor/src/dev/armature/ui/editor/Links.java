package dev.armature.ui.editor;

import dev.armature.base.Location;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.navigate.Link;
import dev.armature.lang.ide.text.Span;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.check.Checked;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.ui.PartInitException;
import org.jspecify.annotations.Nullable;

/** Ctrl-click and F3: from a name to its declaration, and from an import to its file. */
public final class Links extends AbstractHyperlinkDetector {
  // The mouse asks at every move, so the analysis is kept until the text or its check is new.
  private @Nullable ProgramText program;
  private @Nullable Checked checked;

  private record Target(Span source, Span target, String text) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(source.offset(), source.length());
    }

    @Override
    public String getTypeLabel() {
      return "Declaration";
    }

    @Override
    public String getHyperlinkText() {
      return text;
    }

    @Override
    public void open() {
      try {
        Editors.reveal(target);
      } catch (PartInitException e) {
        ILog.get().log(e.getStatus());
      }
    }
  }

  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    IDocument document = viewer.getDocument();
    Path file = Editors.fileOf(document).orElse(null);
    if (file == null) {
      return null;
    }
    Checked latest = CheckService.get().latest(file).orElse(null);
    ProgramText known = program;
    if (known == null
        || latest != checked
        || !known.path().equals(file)
        || !known.text().equals(document.get())) {
      known = Editors.program(document);
    }
    program = known;
    checked = latest;
    List<IHyperlink> links = new ArrayList<>();
    Link link = Link.at(known, region.getOffset()).orElse(null);
    for (int i = 0; link != null && i < link.targets().size() && (several || i == 0); i++) {
      Span target = link.targets().get(i);
      int line =
          target.end() == 0 ? 1 : known.syntax(target.file()).lines().lineOf(target.offset()) + 1;
      links.add(
          new Target(link.source(), target, "Go to " + Location.of(target.file(), line).brief()));
    }
    return links.isEmpty() ? null : links.toArray(IHyperlink[]::new);
  }
}
