package com.example.acmedriver;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.armature.runtime.driver.DeviceFault;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;

/** A connection to the controller. Whatever goes wrong on it becomes a fault with a remedy. */
final class Link {
  private static final int CONNECT_MILLIS = 5000;

  private final String address;
  private final Socket socket = new Socket();
  private final BufferedReader answers;

  /** Takes HOST:PORT, and the seconds that an answer may take. */
  Link(String address, double timeout) throws DeviceFault {
    this.address = address;
    try {
      int colon = address.lastIndexOf(':');
      int port = Integer.parseInt(address.substring(colon + 1));
      socket.connect(new InetSocketAddress(address.substring(0, colon), port), CONNECT_MILLIS);
      socket.setSoTimeout((int) (timeout * 1000));
      socket.setTcpNoDelay(true);
      answers = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
    } catch (IOException | IllegalArgumentException e) {
      close();
      throw fault("cannot be reached (" + e.getMessage() + "). Check that it is on.", e);
    }
  }

  static boolean isAddress(String text) {
    return text.matches(".+:\\d{1,5}");
  }

  /** Sends a line, and returns what follows OK in the answer. */
  String ask(String line) throws DeviceFault {
    try {
      socket.getOutputStream().write((line + "\n").getBytes(US_ASCII));
      String answer = answers.readLine();
      if (answer == null) {
        throw new IOException("it has hung up");
      }
      if (!answer.startsWith("OK")) {
        throw fault("says: " + answer + ". Clear the fault there.", null);
      }
      return answer.substring("OK".length()).strip();
    } catch (SocketTimeoutException e) {
      close(); // a late answer would be taken for that of the next question
      throw fault("does not answer. Check its power, or allow a longer timeout.", e);
    } catch (IOException e) {
      throw fault("is lost (" + e.getMessage() + "). Check the cable.", e);
    }
  }

  void close() throws DeviceFault {
    try {
      socket.close();
    } catch (IOException e) {
      throw fault("cannot be left (" + e.getMessage() + ").", e);
    }
  }

  private DeviceFault fault(String what, Throwable cause) {
    return new DeviceFault("The controller at " + address + " " + what, cause);
  }
}
