package dev.revenant.agent.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recovers the typed facts that format 1 left in names and sentences. */
public final class Format1 {
  private static final Pattern SAMPLE = Pattern.compile("(?:^|,)sample=(\\d{1,9})(?:,|$)");
  private static final String PASSED_TO = "passed to ";
  private static final Set<String> POOLS = Set.of("commons-pool2", "netty-recycler");
  private static final Set<String> CLOSING = Set.of("hikari", "rocksdb", "foreign");
  private static final Set<String> INC_REF = Set.of("lucene", "elasticsearch-opensearch");
  private static final Set<String> NATIVE = Set.of("arrow", "rocksdb");

  private Format1() {}

  /** The class of the handler that an event of a format-1 process hands its object to, if any. */
  public static @Nullable String handlerOf(Event event) {
    String hint = event.note;
    return event.kind == EventKind.ACCESS
            && event.stack == 0
            && hint != null
            && hint.startsWith(PASSED_TO)
        ? hint.substring(PASSED_TO.length())
        : null;
  }

  /** The rules that the released readers had built in, for that copy of a library. */
  static List<Note.FrameRule> frameRules(Note.ProfileActive profile) {
    List<Note.FrameRule> rules = new ArrayList<>();
    add(rules, "harness", "", "*", "", "org.junit.*", "org.testng.*", "org.mockito.*");
    for (String netty : profile.name().equals("netty") ? profile.packages() : List.<String>of()) {
      String simple = "channel.SimpleChannelInboundHandler";
      add(rules, "owner", netty, "*", "", "handler.*", simple);
      add(rules, "dispatch", netty, "*", "", "channel.*", "util.concurrent.*");
      add(rules, "auto-release", netty, "channelRead", "channelRead0", simple);
      add(rules, "auto-release", netty, "channelRead", "decode", "handler.codec.*ToMessageDecoder");
      add(rules, "auto-release", netty, "write", "encode", "handler.codec.MessageTo*Encoder");
      add(rules, "write", netty, "*", "", "channel.ChannelOutboundBuffer");
      add(rules, "write", netty, "write*", "", "channel.*");
      add(rules, "pass", netty, "fireChannelRead", "", "channel.*");
    }
    return rules;
  }

  private static void add(
      List<Note.FrameRule> rules,
      String role,
      String prefix,
      String method,
      String detail,
      String... classes) {
    for (String className : classes) {
      rules.add(new Note.FrameRule(role, prefix + className, method, detail));
    }
  }

  static int sampleOf(String options) {
    Matcher sample = SAMPLE.matcher(options);
    return sample.find() ? Integer.parseInt(sample.group(1)) : 1;
  }

  static Note.Traits traitsOf(String className, String profile) {
    boolean closes = CLOSING.contains(profile) && !className.endsWith(".Snapshot");
    return new Note.Traits(
        POOLS.contains(profile) ? Ending.RETURN : closes ? Ending.CLOSE : Ending.RELEASE,
        INC_REF.contains(profile) ? "incRef" : "retain",
        className.contains("netty.buffer.Unpooled") && className.endsWith("HeapByteBuf"),
        NATIVE.contains(profile));
  }

  static Note.Warning warning(String text) {
    boolean unmatched = text.startsWith("Matched nothing: ");
    return new Note.Warning(
        unmatched ? Note.Warning.Kind.MATCHED_NOTHING : Note.Warning.Kind.GENERAL, text);
  }
}
