package dev.revenant.app.demo;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The shop's client. Browsing comes in waves, and now and then a request meets a bug. */
final class Customers {
  private static final int TICKS = 100;
  private static final int TICK_MILLIS = 50;
  private static final int TICKS_PER_WAVE = 33;

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final List<CompletableFuture<?>> answers = new ArrayList<>();
  private final InetSocketAddress shop;

  Customers(InetSocketAddress shop) {
    this.shop = shop;
  }

  /** Sends all requests, waits for the answers, and returns how many there were. */
  int visit() throws InterruptedException {
    // The first answer is slow while classes load; requests sent meanwhile would pile up.
    send(request("/catalog"));
    awaitAnswers();
    for (int tick = 1; tick <= TICKS; tick++) {
      browse(tick);
      buy(tick);
      Thread.sleep(TICK_MILLIS);
    }
    awaitAnswers();
    return answers.size();
  }

  private void browse(int tick) {
    double wave = Math.abs(Math.sin(Math.PI * tick / TICKS_PER_WAVE));
    for (int visitor = 0; visitor <= 4 * wave; visitor++) {
      send(request("/catalog"));
    }
  }

  private void buy(int tick) {
    if (tick % 4 == 0) {
      post("/photos", "#".repeat(tick % 8 == 0 ? 6000 : 2000));
    }
    if (tick == 20) {
      send(request("/invoices").header("Bill-To", "1 Mill Lane").header("Ship-To", "9 Quay Road"));
    }
    if (tick == 45 || tick == 85) {
      post("/orders", "2 lanterns");
    }
    if (tick == 70) {
      post("/reviews/preview", "A bright lantern.");
    }
  }

  private void post(String path, String body) {
    send(request(path).POST(BodyPublishers.ofString(body)));
  }

  private void send(HttpRequest.Builder request) {
    answers.add(client.sendAsync(request.build(), BodyHandlers.discarding()));
  }

  private void awaitAnswers() {
    answers.forEach(CompletableFuture::join);
  }

  private HttpRequest.Builder request(String path) {
    try {
      URI uri = new URI("http", null, shop.getHostString(), shop.getPort(), path, null, null);
      return HttpRequest.newBuilder(uri);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
