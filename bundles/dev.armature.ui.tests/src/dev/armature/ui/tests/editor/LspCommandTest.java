package dev.armature.ui.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;

/** Runs {@code armature lsp} as a process of its own, made of the bundles that are running here. */
@Timeout(120)
class LspCommandTest {
  private static final Map<String, String> STARTED =
      Map.of(
          "org.apache.felix.scr",
          "@1:start",
          "org.eclipse.equinox.common",
          "@2:start",
          "org.eclipse.core.runtime",
          "@start");

  private final BlockingQueue<List<Diagnostic>> published = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  @Test
  void speaksNothingButTheProtocolOnItsStandardStreams(@TempDir Path folder) throws Exception {
    Process process =
        new ProcessBuilder(commandLine(folder, "lsp", "--stdio"))
            .redirectError(Redirect.INHERIT)
            .start();
    try {
      Launcher<LanguageServer> launcher =
          LSPLauncher.createClientLauncher(
              new Client(),
              recorded(process.getInputStream()),
              process.getOutputStream(),
              threads,
              null);
      Future<Void> listening = launcher.startListening();
      LanguageServer server = launcher.getRemoteProxy();
      assertEquals(
          "Armature", server.initialize(new InitializeParams()).get().getServerInfo().getName());
      server.initialized(new InitializedParams());

      var file = new TextDocumentIdentifier(folder.resolve("a.arm").toUri().toString());
      String text = "let 蓝铃 = pose(x: 5)\ndevice D(driver: \"sim\")";
      server
          .getTextDocumentService()
          .didOpen(
              new DidOpenTextDocumentParams(
                  new TextDocumentItem(file.getUri(), "armature", 1, text)));
      assertEquals(new Position(0, 17), published.take().get(0).getRange().getStart());
      assertEquals(
          "simulator",
          server
              .getTextDocumentService()
              .completion(new CompletionParams(file, new Position(1, 21)))
              .get()
              .getLeft()
              .get(0)
              .getLabel());
      assertTrue(
          server
              .getTextDocumentService()
              .hover(new HoverParams(file, new Position(0, 5)))
              .get()
              .getContents()
              .getRight()
              .getValue()
              .startsWith("let 蓝铃: Pose"));

      server.shutdown().get();
      server.exit();
      assertEquals(0, process.waitFor());
      listening.get();
      assertOnlyMessages(output.toString(StandardCharsets.ISO_8859_1));
    } finally {
      process.destroyForcibly().waitFor();
      threads.shutdown();
    }
  }

  private static void assertOnlyMessages(String bytes) {
    Matcher header = Pattern.compile("Content-Length: (\\d+)\r\n\r\n").matcher(bytes);
    for (int at = 0; at < bytes.length(); at = header.end() + Integer.parseInt(header.group(1))) {
      assertTrue(header.region(at, bytes.length()).lookingAt(), bytes.substring(at));
    }
  }

  private static List<String> commandLine(Path folder, String... arguments) throws IOException {
    Set<Bundle> needed = new LinkedHashSet<>();
    Stream.of("dev.armature.cli", "dev.armature.driver.simulator")
        .forEach(name -> addWithNeeds(Platform.getBundle(name), needed));
    List<String> bundles = new ArrayList<>();
    String framework = "";
    for (Bundle bundle : needed) {
      File file = FileLocator.getBundleFileLocation(bundle).orElseThrow();
      if (bundle.getBundleId() == 0) {
        framework = "file:" + file;
      } else {
        bundles.add(
            "reference:file:" + file + (STARTED.getOrDefault(bundle.getSymbolicName(), "")));
      }
    }
    Path configuration = Files.createDirectories(folder.resolve("configuration"));
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dosgi.configuration.area=" + configuration,
                "-Dosgi.configuration.cascaded=false",
                "-Dosgi.dev=" + System.getProperty("osgi.dev", ""),
                "-Dosgi.bundles=" + String.join(",", bundles),
                "-Dosgi.framework=" + framework,
                "-jar",
                FileLocator.getBundleFileLocation(
                        Platform.getBundle("org.eclipse.equinox.launcher"))
                    .orElseThrow()
                    .toString(),
                "-nosplash",
                "-data",
                "@none",
                "-application",
                "dev.armature.cli.application"));
    line.addAll(List.of(arguments));
    return line;
  }

  private static void addWithNeeds(Bundle bundle, Set<Bundle> needed) {
    if (needed.add(bundle)) {
      bundle
          .adapt(BundleWiring.class)
          .getRequiredWires(null)
          .forEach(wire -> addWithNeeds(wire.getProvider().getBundle(), needed));
    }
  }

  private InputStream recorded(InputStream in) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        int next = in.read();
        if (next >= 0) {
          output.write(next);
        }
        return next;
      }
    };
  }

  private final class Client implements LanguageClient {
    @Override
    public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
      published.add(diagnostics.getDiagnostics());
    }

    @Override
    public void telemetryEvent(Object object) {}

    @Override
    public void showMessage(MessageParams message) {}

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(
        ShowMessageRequestParams request) {
      return CompletableFuture.completedFuture(null);
    }

    @Override
    public void logMessage(MessageParams message) {}
  }
}
