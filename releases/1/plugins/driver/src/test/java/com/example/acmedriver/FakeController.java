package com.example.acmedriver;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A controller of three joints on this machine. With their motors on, they are at their goals. */
public final class FakeController {
  /** Each goal that the motors have had while on. */
  final List<double[]> pursued = new CopyOnWriteArrayList<>();

  volatile double[] position = {0.2, 0.3, 0.5};
  volatile boolean powered;
  volatile boolean contacted;
  volatile boolean overloaded;
  volatile boolean silent;
  volatile boolean jammed;

  private final ServerSocket server;
  private volatile Socket client;
  private double[] goal = new double[3];

  /** With port 0, it takes any that is free. */
  FakeController(int port) throws IOException {
    server = new ServerSocket(port, 1, InetAddress.getByName("127.0.0.1"));
    new Thread(this::serve, "fake controller").start();
  }

  /** Takes the port. */
  public static void main(String[] arguments) throws IOException {
    var controller = new FakeController(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5020);
    System.out.println(controller.address());
  }

  String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  void unplug() throws IOException {
    server.close();
    if (client != null) {
      client.close();
    }
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        client = socket;
        contacted = true;
        var lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
        for (String line; !server.isClosed() && (line = lines.readLine()) != null; ) {
          String answer = obey(line.split(" "));
          if (!silent) {
            socket.getOutputStream().write((answer + "\n").getBytes(US_ASCII));
          }
        }
      } catch (IOException e) {
        client = null; // that driver has gone, and the next may come
      }
    }
  }

  private String obey(String[] words) {
    if (overloaded) {
      return "ERROR joint 2 is overloaded";
    }
    switch (words[0]) {
      case "GOAL" -> goal = Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray();
      case "POWER" -> powered = words[1].equals("1");
      case "WHERE" -> {
        return Arrays.stream(position)
            .mapToObj(Double::toString)
            .collect(Collectors.joining(" ", "OK ", ""));
      }
      default -> {
        return "ERROR no such command";
      }
    }
    if (powered) {
      pursued.add(goal);
      position = new double[] {jammed ? position[0] : goal[0], goal[1], goal[2]};
    }
    return "OK";
  }
}
