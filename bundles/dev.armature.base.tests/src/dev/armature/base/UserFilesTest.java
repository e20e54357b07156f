package dev.armature.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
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
    assertEquals(code, error.code().id());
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
    "UTF-16LE, false, 蓝铃 = 1",
    "GBK, false, // 機械臂 關節 誠 亂",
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
    UserFiles.DecodedText text = UserFiles.readText(file(bytes), 1);
    assertEquals(content, text.content());
    assertArrayEquals(bytes, text.encode(content));
  }

  @Test
  void aStrayByteLeavesTheRestOfUtf8Alone() throws IOException {
    byte[] bytes = "let 蓝铃 = −90° // caf?".getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 1] = (byte) 0xE9;
    assertEquals("let 蓝铃 = −90° // café", UserFiles.readText(file(bytes), 1).content());
  }

  @Test
  void aStreamIsReadLikeAFile() {
    var marked = new ByteArrayInputStream("\uFEFF90°".getBytes(StandardCharsets.UTF_16LE));
    var endless = new ByteArrayInputStream(new byte[(1 << 20) + 1]);
    assertEquals("90°", UserFiles.readText(marked, Path.of("input"), 1).content());
    var refusal =
        assertThrows(InputException.class, () -> UserFiles.readText(endless, Path.of("input"), 1));
    assertEquals("file-too-large", refusal.diagnostic().code().id());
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
