package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserFilesTest {
  @TempDir Path folder;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("a.txt"), bytes);
  }

  private static void assertRefused(String code, String words, Path file) {
    Diagnostic error =
        assertThrows(InputException.class, () -> UserFiles.readText(file, 1)).diagnostic();
    assertEquals(code, error.code());
    assertTrue(error.message().contains(words), error.message());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, let 蓝铃 = 90° 😀",
    "UTF-8, true, let 蓝铃 = 90°",
    "UTF-16LE, true, 蓝铃",
    "UTF-16BE, true, 蓝铃",
    "UTF-16LE, false, let 蓝铃",
    "UTF-16BE, false, let 蓝铃",
    "GBK, false, // 机械臂的第一个关节，单位：度",
    "GBK, false, let j轴 = 1",
    "windows-1252, false, // café 90° ±1 – naïve",
    "windows-1252, false, // Länge",
    "windows-1252, false, // Größe",
    "windows-1252, false, // posição e rotações"
  })
  void readsAndWritesBackEachEncoding(String charset, boolean marked, String line)
      throws IOException {
    String content = line + "\r\n";
    byte[] bytes = ((marked ? "\uFEFF" : "") + content).getBytes(charset);
    UserFiles.Text text = UserFiles.readText(file(bytes), 1);
    assertEquals(content, text.content());
    assertArrayEquals(bytes, text.encode(content));
  }

  @Test
  void readsUpToTheLimit() throws IOException {
    assertEquals("", UserFiles.readText(file(new byte[0]), 1).content());
    assertEquals(1 << 20, UserFiles.readBytes(file(new byte[1 << 20]), 1).length);
    assertRefused("file-too-large", "1 MB", file(new byte[(1 << 20) + 1]));
  }

  @Test
  void saysWhyItCannotRead() throws IOException {
    assertRefused("unreadable-file", "no such file", folder.resolve("absent"));
    assertRefused("unreadable-file", "folder", folder);
    assertRefused("unreadable-file", "not text", file(new byte[] {'P', 'K', 3, 4, 0, 0}));
  }
}
