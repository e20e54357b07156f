package dev.armature.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes to standard output. It fails if text is lost, but not if a reader such as {@code head} has
 * closed the pipe.
 */
final class StandardOutput extends OutputStream {
  private final FileOutputStream out;
  private boolean pipeClosed;

  StandardOutput(FileOutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int octet) throws IOException {
    write(new byte[] {(byte) octet}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    try {
      if (!pipeClosed) {
        out.write(bytes, from, length);
      }
    } catch (IOException e) {
      pipeClosed = isPipe(e);
      if (!pipeClosed) {
        throw e;
      }
    }
  }

  /**
   * Java gives no error number, and the system may translate the message. But a pipe has no
   * position, except on Windows.
   */
  private boolean isPipe(IOException failure) {
    try {
      out.getChannel().position();
      return String.valueOf(failure.getMessage()).contains("pipe");
    } catch (IOException noPosition) {
      return true;
    }
  }
}
