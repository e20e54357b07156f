package dev.armature.ui.debug;

import dev.armature.base.Location;
import dev.armature.debug.WorkspaceSources;
import dev.armature.ui.common.TextEditors;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.ui.console.IConsole;
import org.eclipse.debug.ui.console.IConsoleLineTracker;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRegion;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.console.IHyperlink;

/** Links the source location at the start of each error, warning and note in a task's console. */
public final class ConsoleLinks implements IConsoleLineTracker {
  private static final Pattern LOCATION =
      Pattern.compile("((.+?):(\\d{1,9}):(\\d{1,9})): (?:error|warning|info): ");

  private IConsole console;

  @Override
  public void init(IConsole tracked) {
    console = tracked;
  }

  @Override
  public void lineAppended(IRegion line) {
    try {
      Matcher location =
          LOCATION.matcher(console.getDocument().get(line.getOffset(), line.getLength()));
      if (location.lookingAt()) {
        String folder = console.getProcess().getAttribute(DebugPlugin.ATTR_WORKING_DIRECTORY);
        Path file = Path.of(folder).resolve(location.group(2));
        if (file.toFile().isFile()) {
          var link =
              new SourceHyperlink(
                  file, Integer.parseInt(location.group(3)), Integer.parseInt(location.group(4)));
          console.addLink(link, line.getOffset(), location.end(1));
        }
      }
    } catch (BadLocationException | InvalidPathException e) {
      // The console has been cleared since, or the task printed something that is no location.
    }
  }

  @Override
  public void dispose() {
    // The console owns the links.
  }

  private record SourceHyperlink(Path file, int line, int column) implements IHyperlink {
    @Override
    public void linkActivated() {
      Object source = WorkspaceSources.sourceAt(file);
      try {
        TextEditors.select(
            TextEditors.open(DebugModelPresentation.inputFor(source)),
            new Location(file, line, column, 0));
      } catch (PartInitException e) {
        ILog.get().error("Cannot open " + file, e);
      }
    }

    @Override
    public void linkEntered() {
      // The console changes the pointer.
    }

    @Override
    public void linkExited() {
      // As above.
    }
  }
}
