package dev.armature.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard output, which fails if its text is lost, but not if a reader such as {@code head} has
 * had enough.
 */
final class StandardOutput extends OutputStream {
  private final FileOutputStream out;
  private boolean abandoned;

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
      if (!abandoned) {
        out.write(bytes, from, length);
      }
    } catch (IOException e) {
      abandoned = isPipe(e);
      if (!abandoned) {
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
