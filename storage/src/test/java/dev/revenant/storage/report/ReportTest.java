package dev.revenant.storage.report;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.revenant.agent.wire.AccessKind;
import dev.revenant.agent.wire.Ending;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.agent.wire.Note;
import dev.revenant.agent.wire.NoteWriter;
import dev.revenant.agent.wire.stream.Frame;
import dev.revenant.storage.diagnosis.ScriptedRecording;
import dev.revenant.storage.diagnosis.stack.Names;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final String LIBRARY = "io.netty.buffer.Counted.release(Counted.java:1)";

  @RegisterExtension final ScriptedRecording recording = new ScriptedRecording();
  private final Jvm jvm = recording.jvm;

  @Test
  void textGivesTheDiagnosisThenThreeStacksThenTheHistory() throws IOException {
    zombieAndLeak();

    String text = write(ReportFormat.TEXT);

    assertThat(text)
        .containsSubsequence(
            "Revenant: 2 hits from 1 cause, 1 certain leak",
            "Profiles       netty",
            "*** -[PooledByteBuf readInt]: message sent to deallocated instance #1",
            "CartTest.totals",
            "> Guilty line    shop.Cart.clear(Cart.java:31)",
            "Usual cure",
            "heuristic",
            "step 2: order 17",
            "Follow-on      over-release",
            "Used here, on thread \"main\"",
            "Released here, on thread \"worker\"",
            "... 2 frames in io.netty",
            "Born here, on thread \"main\"",
            "History of PooledByteBuf #1, 5 steps",
            "Leak 1 (certain)",
            "2 objects of " + BUFFER + ", 32 bytes")
        .containsPattern("> +3 +release \\(death\\) +-1 +0 +none +[\\d.]+ +worker +clear\\(Cart");
    assertThat(text.lines()).allMatch(line -> line.length() <= 120);
  }

  @Test
  void jsonKeepsItsContract() throws IOException {
    zombieAndLeak();

    JsonNode report = json();

    assertThat(values(report, "/format", "/complete", "/events", "/droppedEvents"))
        .containsExactly("1", "true", "7", "0");
    assertThat(values(report.at("/hits/0"), "/kind", "/className", "/method", "/occurrences"))
        .containsExactly("use-after-release", BUFFER, "readInt", "1");
    assertThat(values(report.at("/hits/0"), "/thread", "/test", "/stack/0", "/suspects/0"))
        .containsExactly("main", "CartTest.totals", at("Main.main:3")[0], at("Cart.clear:31")[0]);
    assertThat(report.at("/hits/0/history").findValuesAsText("type"))
        .containsExactly("birth", "access", "release", "zombie", "zombie");
    assertThat(values(report.at("/hits/0/history/2"), "/refCount", "/timeNanos", "/unpaired"))
        .containsExactly("0", "3000", "true");
    assertThat(values(report.at("/hits/1"), "/kind", "/cause", "/followOn", "/suspects/0"))
        .containsExactly("over-release", "1", "true", at("Cart.clear:31")[0]);
    assertThat(
            values(report.at("/leaks/0"), "/count", "/bytes", "/certain", "/stack/0", "/tests/0"))
        .containsExactly("2", "32", "true", at("Feed.poll:8")[0], "CartTest.totals");
  }

  @Test
  void aZombiesFirstBytesShowAsHexAndText() throws IOException {
    long buffer = jvm.birth(BUFFER, 64, at("A.b:1"));
    String hex =
        HexFormat.of().formatHex("GET /<b> HTTP/1.1\r\n\u001b".getBytes(StandardCharsets.US_ASCII));
    jvm.release(buffer, at("A.b:2")).note(new Note.Captured(buffer, 1_900, hex));
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", at("A.b:3"));

    assertThat(write(ReportFormat.TEXT))
        .containsSubsequence(
            "The first 20 of 1,900 bytes at its death",
            "0000  47 45 54 20 2f 3c 62 3e 20 48 54 54 50 2f 31 2e  |GET /<b> HTTP/1.|",
            "0010  31 0d 0a 1b" + " ".repeat(38) + "|1...|");
    assertThat(write(ReportFormat.HTML)).contains("|GET /&#60;b&#62; HTTP/1.|");
    assertThat(values(json().at("/hits/0/capture"), "/bytes", "/hex", "/text"))
        .containsExactly("1900", hex, "GET /<b> HTTP/1.1...");
  }

  @Test
  void nobodyIsBlamedWhereALossTookOnlyTheStepOfTheHit() throws IOException {
    long buffer = jvm.profile("netty", "io.netty.").birth(BUFFER, 8, at("Main.main:1"));
    long hitAt = jvm.release(buffer, at("Cart.clear:31")).flush().now() + 5_000;
    jvm.note(new Note.Lost(1, hitAt - 1_000, hitAt, 0, "the disk was slow")).pause(9_000);
    jvm.note(
        new Note.Hit(
            1,
            HitKind.OVER_RELEASE,
            buffer,
            0,
            hitAt,
            0,
            0,
            BUFFER,
            "",
            "release",
            "",
            "",
            "",
            "log",
            List.of()));

    assertThat(json().at("/hits/0/suspects")).isEmpty();
    assertThat(json().at("/hits/0/caveats/0").asText()).contains("the disk was slow");
  }

  @Test
  void namesFromTheProgramStayText() throws IOException {
    String name = "<script>alert(\"é\")</script>\u001b[2J\n\u202e";
    long buffer = jvm.profile(name).thread(name).test(name).owner(name).birth(name, 1, at("A.b:1"));
    jvm.note(new Note.Warning(name)).touch(buffer, name).release(buffer, "a.<b>.c(<i>:1)");
    jvm.via(name).hit(HitKind.USE_AFTER_RELEASE, buffer, name, "a.<b>.c(<i>:2)");

    assertThat(write(ReportFormat.TEXT))
        .contains("\\u001b[2J\\n")
        .doesNotContain("\u001b", "\u202e");
    assertThat(write(ReportFormat.HTML))
        .contains("&#60;script&#62;")
        .doesNotContain("<script", "<b>", "<i>", "\u001b", "src=", "http:", "https:")
        .isASCII();
    assertThat(write(ReportFormat.JSON)).isASCII();
    assertThat(json().at("/hits/0/thread").asText()).isEqualTo(name);
  }

  @ParameterizedTest
  @EnumSource
  void saysThatNoProfileWasActive(ReportFormat format) throws IOException {
    assertThat(write(format))
        .contains("No profile was active")
        .doesNotContainIgnoringCase("no hits");
  }

  @ParameterizedTest
  @EnumSource
  void showsWarningsLossesAndACutOffTrace(ReportFormat format) throws IOException {
    jvm.profile("netty", "io.netty.").note(new Note.Warning("The hook resetRefCnt is missing."));
    jvm.birth(BUFFER, 8, at("Main.main:1"));
    jvm.flush().birth(BUFFER, 8, at("Main.main:1"));
    jvm.lose(1_500).exit();
    byte[] whole = recording.trace.bytes();
    Store store = recording.load(Arrays.copyOf(whole, whole.length - 3));

    assertThat(write(format).replaceAll("\\s+", " "))
        .contains(
            "The hook resetRefCnt is missing.", "Lost 1 event: the collector was not reading.")
        .contains(store.summary().notices().get(0).substring(0, 12))
        .containsAnyOf("incomplete", "\"complete\": false", "Successful\": false", "<skipped");
  }

  @Test
  void foldsHarmlessLeaksAndFailsNoBuildOnThem() throws IOException {
    jvm.profile("netty", "io.netty.")
        .traits(new Note.Traits(Ending.RELEASE, "retain", true, false));
    jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 16, at("Feed.poll:8")), 0, 0);

    assertThat(report().headline()).isEqualTo("no hits, no leaks");
    assertThat(FailOn.LEAKS.isMetBy(report())).isFalse();
    assertThat(write(ReportFormat.TEXT)).contains("1 unreleased object").doesNotContain("Feed");
    assertThat(json().at("/leaks/0/harmless").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tellsOfACrashAndOfWhatDiedLast(boolean certain) throws IOException {
    jvm.profile("db").traits(new Note.Traits(Ending.CLOSE, "retain", false, true));
    jvm.release(jvm.birth("db.Cursor", 0, at("Dao.open:3")), at("Dao.close:9")).flush();
    if (certain) {
      jvm.note(new Note.Crashed(jvm.now(), "hs_err_pid4001.log", "SIGSEGV"));
    }
    recording.load(recording.trace.bytes());

    assertThat(report().headline())
        .startsWith(certain ? "the JVM crashed" : "the JVM may have crashed")
        .doesNotContain("no hits");
    assertThat(write(ReportFormat.TEXT))
        .containsSubsequence("Cursor #1 was closed here", "Dao.close", "was born here", "Dao.open");
    assertThat(json().at("/crashes/0/log").asText()).isEqualTo(certain ? "hs_err_pid4001.log" : "");
  }

  @Test
  void aRunWithUnguardedCodeIsNotCalledClean() {
    jvm.profile("netty", "io.netty.")
        .note(new Note.Warning(Note.Warning.Kind.UNGUARDED, "No guard."));
    jvm.release(jvm.birth(BUFFER, 8, at("Main.main:1")), at("Main.main:2"));

    assertThat(report().headline()).isEqualTo("not all code was checked, 1 warning");
  }

  @Test
  void saysThatObjectsWereSampled() throws IOException {
    NoteWriter notes = new NoteWriter();
    notes.write(
        new Note.Started(1, "shop.Main", "", "17", TraceBuilder.EPOCH_NANOS, false, "sample=10"));
    recording.trace.add(Frame.pack(Frame.Kind.NOTES, 2, false, notes.drain()));

    assertThat(write(ReportFormat.TEXT)).contains("Only 1 object in 10 was checked");
  }

  @Test
  void reportsEveryHitOfHistoriesThatMakeNoSense() throws IOException {
    Random random = new Random(Long.getLong("fuzz.seed", 1));
    List<String> frames =
        List.of(
            LIBRARY,
            "io.netty.channel.SimpleChannelInboundHandler.channelRead(S.java:1)",
            "io.netty.channel.ChannelOutboundBuffer.remove(C.java:1)",
            "java.lang.Thread.run(Thread.java:1)",
            "$.lambda$(:0)",
            "a.B$.<init>(B.java:-2)",
            "a.B$1.lambda$c$0(B.java:3)",
            "a.C.d(C.java:4)");
    Supplier<String[]> stack =
        () ->
            random
                .ints(random.nextInt(30) == 0 ? 0 : 1 + random.nextInt(4), 0, frames.size())
                .mapToObj(frames::get)
                .toArray(String[]::new);
    jvm.profile("netty", "io.netty.");
    jvm.note(new Note.FrameRule("dispatch", "io.netty.channel.*", "*", ""));
    jvm.note(new Note.FrameRule("owner", "io.netty.channel.Simple*", "*", ""));
    jvm.note(new Note.FrameRule("auto-release", "io.netty.channel.Simple*", "*", "read"));
    int hits = 0;
    for (int round = Integer.getInteger("fuzz.rounds", 1_500) / 10; round > 0; round--) {
      long buffer = jvm.birth(random.nextBoolean() ? BUFFER : "a.C", 8, stack.get());
      for (int steps = random.nextInt(9), count = 1; steps > 0; steps--) {
        jvm.thread("t" + random.nextInt(2)).owner(random.nextInt(3) == 0 ? "a.C" : "");
        int by = Math.max(-count, random.nextInt(5) - 2);
        count += by;
        if (random.nextInt(3) == 0) {
          AccessKind kind =
              List.of(AccessKind.values()).get(random.nextInt(AccessKind.values().length));
          jvm.handOff(buffer, kind, random.nextBoolean() ? "a.C" : "a.B$1$$Lambda", stack.get());
        }
        if (by == 0) {
          jvm.hit(List.of(HitKind.values()).get(random.nextInt(3)), buffer, "release", stack.get());
          hits++;
        } else {
          jvm.with(event -> event.related = random.nextInt(3)).change(buffer, by, stack.get());
        }
      }
    }

    assertThat(json().get("hits")).hasSize(hits);
    assertThat(write(ReportFormat.TEXT)).contains(Names.counted(hits, "hit"));
    assertThat(write(ReportFormat.HTML)).endsWith("</html>\n");
  }

  @Test
  void abridgesALongHistoryAroundTheSuspect() throws IOException {
    long buffer = jvm.profile("netty", "io.netty.").birth(BUFFER, 8, at("Main.main:1"));
    jvm.retain(buffer, at("Cache.put:1"));
    for (int i = 0; i < 1_000; i++) {
      jvm.retain(buffer, at("Job.run:1")).release(buffer, at("Job.run:2"));
      if (i == 499) {
        jvm.release(buffer, at("Audit.check:30"));
      }
    }
    jvm.release(buffer, at("Cache.evict:2"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:2"));

    String text = write(ReportFormat.TEXT);

    assertThat(text.lines().count()).isLessThan(80);
    assertThat(text)
        .containsPattern("> +1003 +release .* check\\(Audit")
        .contains("... 998 steps left out: 499 retains, 499 releases")
        .containsPattern("-1 +0 +1 +Audit.check");
    assertThat(json().at("/hits/0/history")).hasSize(2_005);
  }

  @Test
  void countsWhatIsSuppressedAndFailsOnTheRest() throws IOException {
    zombieAndLeak();
    Report all = report();
    Report onlyLeaks = report("hit * Cart.clear", "leak Other");
    Report nothing = report("hit *", "leak * Feed.poll");

    assertThat(Stream.of(FailOn.values()).filter(on -> on.isMetBy(all)))
        .containsExactly(FailOn.HITS, FailOn.LEAKS);
    assertThat(Stream.of(FailOn.values()).filter(on -> on.isMetBy(onlyLeaks)))
        .containsExactly(FailOn.LEAKS);
    assertThat(FailOn.LEAKS.isMetBy(nothing)).isFalse();
    assertThat(write(onlyLeaks, ReportFormat.TEXT))
        .contains("2 hits and 0 leaked objects", "line 2 matched nothing: leak Other");
    JsonNode json = new ObjectMapper().readTree(write(nothing, ReportFormat.JSON));
    assertThat(values(json.at("/suppressed"), "/hits", "/leakedObjects", "/lines/1/matched"))
        .containsExactly("2", "2", "2");
  }

  @Test
  void reportsAFollowOnHitWhoseFirstIsSuppressed() throws IOException {
    zombieAndLeak();

    String text = write(report("use-after-release *"), ReportFormat.TEXT);

    assertThat(text).contains("over-release of", "Guilty line    shop.Cart.clear(Cart.java:31)");
  }

  private void zombieAndLeak() {
    jvm.profile("netty", "io.netty.").test("CartTest.totals");
    long buffer = jvm.birth(BUFFER, 8, at("Main.main:1"));
    jvm.touch(buffer, "order 17", at("Main.main:2"));
    jvm.thread("worker").release(buffer, at(LIBRARY, LIBRARY, "Cart.clear:31")).thread("main");
    jvm.hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", at("Main.main:3"));
    jvm.hit(HitKind.OVER_RELEASE, buffer, "release", at("Main.main:4"));
    for (int i = 0; i < 2; i++) {
      jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 16, at("Feed.poll:8")), 0, 0);
    }
  }

  private Report report(String... suppressions) {
    return Report.of(recording.store(), Suppressions.parse("known.txt", List.of(suppressions)));
  }

  private String write(ReportFormat format) throws IOException {
    return write(report(), format);
  }

  private static String write(Report report, ReportFormat format) throws IOException {
    StringWriter out = new StringWriter();
    report.write(format, out);
    return out.toString();
  }

  private JsonNode json() throws IOException {
    return new ObjectMapper().readTree(write(ReportFormat.JSON));
  }

  private static List<String> values(JsonNode node, String... pointers) {
    return Stream.of(pointers).map(pointer -> node.requiredAt(pointer).asText()).toList();
  }
}
