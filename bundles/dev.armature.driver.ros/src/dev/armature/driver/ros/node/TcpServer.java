package dev.armature.driver.ros.node;

import dev.armature.driver.ros.NetworkSupport;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Listens on a free port of one address, and serves each client on a thread of its own. */
final class TcpServer implements Closeable {
  private static final int MAX_CLIENTS = 64;

  /** Serves one client. The socket is closed afterwards. */
  @FunctionalInterface
  interface ConnectionHandler {
    void handle(Socket socket) throws IOException;
  }

  private final ServerSocket server;
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();

  TcpServer(InetAddress address) throws IOException {
    server = new ServerSocket(0, MAX_CLIENTS, address);
  }

  int port() {
    return server.getLocalPort();
  }

  void start(String name, ConnectionHandler handler) {
    NetworkSupport.startDaemon(name, () -> accept(name, handler));
  }

  private void accept(String name, ConnectionHandler handler) {
    try {
      while (true) {
        Socket socket = server.accept();
        clients.add(socket);
        if (clients.size() > MAX_CLIENTS || server.isClosed()) {
          disconnect(socket);
        } else {
          NetworkSupport.startDaemon(name + " client", () -> serve(socket, handler));
        }
      }
    } catch (IOException closed) {
      stopAccepting();
    }
  }

  private void serve(Socket socket, ConnectionHandler handler) {
    try {
      handler.handle(socket);
    } catch (IOException e) {
      // A client that leaves or breaks the protocol loses its connection, and harms no other.
    } finally {
      disconnect(socket);
    }
  }

  private void disconnect(Socket socket) {
    NetworkSupport.closeQuietly(socket);
    clients.remove(socket);
  }

  void stopAccepting() {
    NetworkSupport.closeQuietly(server);
  }

  @Override
  public void close() {
    stopAccepting();
    clients.forEach(this::disconnect);
  }
}
