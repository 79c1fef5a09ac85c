package dev.revenant.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The shop's client. Browsing comes in waves, and now and then a request meets a bug. It uses plain
 * sockets, which start at once and add no events to the server's.
 */
final class Customers {
  private static final int TICKS = 100;
  private static final int QUIET_TICKS = 12;
  private static final int TICK_MILLIS = 50;
  private static final int TICKS_PER_WAVE = 33;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<CompletableFuture<?>> answers = new ArrayList<>();
  private final InetSocketAddress shop;

  Customers(InetSocketAddress shop) {
    this.shop = shop;
  }

  /**
   * Sends all requests, waits for the answers, and returns how many there were.
   *
   * @param quiet whether they only look, for a short while, and buy nothing
   */
  int visit(boolean quiet) throws InterruptedException {
    try {
      // The first answer is slow while classes load; requests sent meanwhile would pile up.
      send("GET /catalog", "");
      awaitAnswers();
      for (int tick = 1; tick <= (quiet ? QUIET_TICKS : TICKS); tick++) {
        browse(tick);
        if (!quiet) {
          buy(tick);
        }
        Thread.sleep(TICK_MILLIS);
      }
      awaitAnswers();
      return answers.size();
    } finally {
      threads.shutdown();
    }
  }

  private void browse(int tick) {
    double wave = Math.abs(Math.sin(Math.PI * tick / TICKS_PER_WAVE));
    for (int visitor = 0; visitor <= 4 * wave; visitor++) {
      send("GET /catalog", "");
    }
    if (tick == 10) {
      send("POST /stock", "lantern");
    }
  }

  private void buy(int tick) {
    if (tick % 4 == 0) {
      send("POST /photos", "#".repeat(tick % 8 == 0 ? 6000 : 2000));
    }
    if (tick == 20) {
      send("POST /invoices", "", "Bill-To: 1 Mill Lane", "Ship-To: 9 Quay Road");
    }
    if (tick == 45 || tick == 85) {
      send("POST /orders", "2 lanterns");
    }
    if (tick == 70) {
      send("POST /reviews/preview", "A bright lantern.");
    }
  }

  private void send(String line, String body, String... headers) {
    List<String> lines = new ArrayList<>(List.of(line + " HTTP/1.1", "Host: shop"));
    lines.addAll(List.of(headers));
    lines.addAll(List.of("Connection: close", "Content-Length: " + body.length(), "", body));
    answers.add(CompletableFuture.runAsync(() -> exchange(String.join("\r\n", lines)), threads));
  }

  private void exchange(String request) {
    try (Socket socket = new Socket(shop.getAddress(), shop.getPort())) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void awaitAnswers() {
    answers.forEach(CompletableFuture::join);
  }
}
