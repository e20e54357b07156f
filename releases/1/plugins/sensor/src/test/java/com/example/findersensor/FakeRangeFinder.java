package com.example.findersensor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;

/** A range finder that sends to a port of this machine. */
public final class FakeRangeFinder {
  /** Takes the port, and sees something at 412 mm until it is ended. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    while (true) {
      send(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 5021, "412");
      Thread.sleep(50);
    }
  }

  static void send(int port, String text) throws IOException {
    byte[] bytes = text.getBytes(US_ASCII);
    try (var socket = new DatagramSocket()) {
      socket.send(new DatagramPacket(bytes, bytes.length, new InetSocketAddress("127.0.0.1", port)));
    }
  }
}
