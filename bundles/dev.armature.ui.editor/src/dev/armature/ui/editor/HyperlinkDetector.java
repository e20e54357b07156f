package dev.armature.ui.editor;

import dev.armature.base.Location;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.navigate.DefinitionLink;
import dev.armature.lang.ide.text.SourceRange;
import dev.armature.ui.check.CheckService;
import dev.armature.ui.check.CheckedProgram;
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

/** Links a name to its declaration, and an import to its file, for Ctrl-click and F3. */
public final class HyperlinkDetector extends AbstractHyperlinkDetector {
  // The mouse asks at every move, so the analysis is kept until the text or its check is new.
  private @Nullable ProgramText program;
  private @Nullable CheckedProgram checked;

  private record DefinitionHyperlink(SourceRange source, SourceRange target, String text)
      implements IHyperlink {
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
        EditorSupport.reveal(target);
      } catch (PartInitException e) {
        ILog.get().log(e.getStatus());
      }
    }
  }

  @Override
  public IHyperlink @Nullable [] detectHyperlinks(
      ITextViewer viewer, IRegion region, boolean several) {
    IDocument document = viewer.getDocument();
    Path file = EditorSupport.fileOf(document).orElse(null);
    if (file == null) {
      return null;
    }
    CheckedProgram latest = CheckService.get().latest(file).orElse(null);
    ProgramText known = program;
    if (known == null
        || latest != checked
        || !known.path().equals(file)
        || !known.text().equals(document.get())) {
      known = EditorSupport.program(document);
    }
    program = known;
    checked = latest;
    List<IHyperlink> links = new ArrayList<>();
    DefinitionLink link = DefinitionLink.at(known, region.getOffset()).orElse(null);
    for (int i = 0; link != null && i < link.targets().size() && (several || i == 0); i++) {
      SourceRange target = link.targets().get(i);
      int line =
          target.end() == 0 ? 1 : known.tree(target.file()).lines().lineOf(target.offset()) + 1;
      links.add(
          new DefinitionHyperlink(
              link.source(), target, "Go to " + Location.of(target.file(), line).fileAndLine()));
    }
    return links.isEmpty() ? null : links.toArray(IHyperlink[]::new);
  }
}
