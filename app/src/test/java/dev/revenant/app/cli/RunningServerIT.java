package dev.revenant.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.revenant.agent.testing.TestProcess;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;

/** {@code attach} and {@code listen} on a Netty server. */
class RunningServerIT extends Sandbox {
  @Test
  void attachesStopsAndAttachesAgain() throws Exception {
    TestProcess server = start(JAVA, "sample.LineServer");
    long pid = server.process().pid();
    ask(server, "keep", "keep", "bug");
    assertThat(revenant("attach").exits(0).out()).contains(pid + " sample.LineServer");

    TestProcess first = revenant("attach -o first.zombies " + pid);
    first.prints("attached to");
    assertThat(revenant("attach -o refused.zombies " + pid).exits(2).messages())
        .containsExactly("cannot attach to " + pid + ": this JVM is already being recorded");
    assertThat(server.err()).doesNotContain("Exception", "\tat ");
    assertThat(folder.resolve("refused.zombies")).doesNotExist();
    ask(server, "drop", "keep", "bug");
    first.prints("message sent to deallocated instance");
    first.signal("INT");
    assertThat(first.exits(3).out()).contains("LineServer.releaseTwice");

    String printed = server.err();
    ask(server, "bug", "keep");
    assertThat(server.err()).as("the guards are out").isEqualTo(printed);

    TestProcess second = revenant("attach -o second.zombies " + pid);
    second.prints("attached to");
    ask(server, "drop", "drop", "drop", "bug");
    server.process().toHandle().destroy();
    second.exits(3);

    assertOnlyTheBug("first.zombies");
    assertOnlyTheBug("second.zombies");
  }

  @Test
  void neverSignalsAProcessThatIsNoJvm() throws Exception {
    Process other = start("sleep", "600").process();

    assertThat(revenant("attach " + other.pid()).exits(2).messages())
        .containsExactly("cannot attach to " + other.pid() + ": it is not a JVM");
    assertThat(other.isAlive()).isTrue();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void listenRecordsItsAgentAndNoStranger() throws Exception {
    TestProcess listen = revenant("listen --once -o run.zombies");
    Matcher argument = listen.prints("(-javaagent:.*port=(\\d+),token=)(\\w+)\n");
    int port = Integer.parseInt(argument.group(2));
    TestProcess server = start(JAVA, argument.group(1) + argument.group(3), "sample.LineServer");
    ask(server, "hello");

    try (Socket silent = connect(port);
        Socket browser = connect(port)) {
      browser.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));
      TestProcess stranger = start(JAVA, argument.group(1) + "wrong", "sample.Puppet", "hit");
      assertThat(stranger.exits(0).err()).contains("token");
      assertThat(silent.getInputStream().available()).isZero();
      ask(server, "bug");
      server.process().toHandle().destroy();
      listen.exits(3);
    }

    assertOnlyTheBug("run.zombies");
  }

  private void assertOnlyTheBug(String trace) throws Exception {
    JsonNode report = report(trace);
    assertThat(report.get("complete").asBoolean()).isTrue();
    assertThat(report.get("hits")).hasSize(1);
    assertThat(report.at("/hits/0/kind").asText()).isEqualTo("over-release");
    assertThat(counts(report.at("/hits/0"))).containsExactly(1, 0);
  }

  private static void ask(TestProcess server, String... requests) throws IOException {
    try (Socket socket = connect(Integer.parseInt(server.prints("port (\\d+) open").group(1)))) {
      socket.setSoTimeout(60_000);
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      for (String request : requests) {
        socket.getOutputStream().write((request + "\n").getBytes(UTF_8));
        assertThat(in.readLine()).isEqualTo(request);
      }
    }
  }

  private static Socket connect(int port) throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), port);
  }
}
