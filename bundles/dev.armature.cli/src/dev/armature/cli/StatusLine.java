package dev.armature.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Redraws a terminal's last line, and erases it before any other output. */
final class StatusLine {
  private final Writer terminal;
  private int width;
  private boolean midLine;

  StatusLine(Writer terminal) {
    this.terminal = terminal;
  }

  /** The same stream, but the line is erased before anything is written to it. */
  Writer wrap(Writer stream) {
    return new Writer() {
      @Override
      public void write(char[] text, int from, int length) throws IOException {
        synchronized (StatusLine.this) {
          erase();
          stream.write(text, from, length);
          stream.flush();
          midLine = length == 0 ? midLine : text[from + length - 1] != '\n';
        }
      }

      @Override
      public void flush() throws IOException {
        stream.flush();
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }

  /** Does nothing while another line is half written. */
  synchronized void show(String text) {
    if (!midLine) {
      draw("\r" + text + " ".repeat(Math.max(0, width - text.length())));
      width = Math.max(width, text.length());
    }
  }

  /** Overwrites the line with spaces, which works on every terminal. */
  synchronized void erase() {
    if (width > 0) {
      draw("\r" + " ".repeat(width) + "\r");
      width = 0;
    }
  }

  private void draw(String text) {
    try {
      terminal.write(text);
      terminal.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
