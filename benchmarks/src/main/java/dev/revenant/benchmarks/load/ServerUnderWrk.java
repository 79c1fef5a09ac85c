package dev.revenant.benchmarks.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the pipeline on loopback, loads it with wrk, and prints the requests a second. */
public final class ServerUnderWrk {
  private static final Pattern RATE = Pattern.compile("Requests/sec:\\s*([0-9.]+)");

  private ServerUnderWrk() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    EventLoopGroup loops = new MultiThreadIoEventLoopGroup(2, NioIoHandler.newFactory());
    Path script = Files.createTempFile("post", ".lua");
    try {
      Files.writeString(script, "wrk.method = 'PUT'\nwrk.body = '" + Mirror.BODY + "'\n");
      Channel server =
          new ServerBootstrap()
              .group(loops)
              .channel(NioServerSocketChannel.class)
              .childHandler(new Mirror())
              .bind(InetAddress.getLoopbackAddress(), 0)
              .sync()
              .channel();
      String url = "http://localhost:" + ((InetSocketAddress) server.localAddress()).getPort();
      // The compiler shares the cores with the load, and needs this long.
      wrk(script, url, "16s");
      System.out.println(wrk(script, url, "3s"));
    } finally {
      Files.delete(script);
      loops.shutdownGracefully(0, 5, TimeUnit.SECONDS).sync();
    }
  }

  private static String wrk(Path script, String url, String duration) throws IOException {
    Process wrk =
        new ProcessBuilder("wrk", "-t1", "-c32", "-d" + duration, "-s", script.toString(), url)
            .redirectErrorStream(true)
            .start();
    String output = new String(wrk.getInputStream().readAllBytes(), UTF_8);
    Matcher rate = RATE.matcher(output);
    if (!rate.find() || output.contains("Non-2xx")) {
      throw new IOException("wrk failed: " + output);
    }
    return rate.group(1);
  }
}
