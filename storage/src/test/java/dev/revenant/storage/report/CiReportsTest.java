package dev.revenant.storage.report;

import static dev.revenant.storage.diagnosis.ScriptedRecording.BUFFER;
import static dev.revenant.storage.diagnosis.ScriptedRecording.at;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.revenant.agent.wire.EventKind;
import dev.revenant.agent.wire.HitKind;
import dev.revenant.storage.model.Hit;
import dev.revenant.storage.model.recording.Progress;
import dev.revenant.storage.store.Store;
import dev.revenant.storage.suppress.Suppressions;
import dev.revenant.storage.trace.Jvm;
import dev.revenant.storage.trace.TraceBuilder;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class CiReportsTest {
  private static final String BASE_CLASS =
      "io.netty.channel.SimpleChannelInboundHandler.channelRead(SimpleChannelInboundHandler.java:106)";

  @TempDir Path folder;
  private final List<Store> stores = new ArrayList<>();

  @AfterEach
  void close() {
    stores.forEach(Store::close);
  }

  @Test
  void sarifPointsIntoTheRepositoryAndTellsTheHistory() throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    source("other/src/till/Cart.java", "package till;");
    source("my shop/pom.xml", "");
    source("my shop/build/shop/Cart.java", "package shop;");
    source("my shop/src/shop/Cart.java", "/* A cart. */\npackage shop;");

    JsonNode results = sarif(report(jvm -> bugs(jvm, 0)).inRepository(folder.resolve("other")));

    assertThat(results.findValuesAsText("ruleId"))
        .containsExactly("use-after-release", "certain-leak");
    JsonNode place = results.at("/0/locations/0/physicalLocation");
    assertThat(place.at("/artifactLocation/uri").asText())
        .isEqualTo("my%20shop/src/shop/Cart.java");
    assertThat(place.at("/region/startLine").asInt()).isEqualTo(31);
    assertThat(results.at("/0/codeFlows/0/threadFlows/0").findValuesAsText("text"))
        .containsExactly(
            "birth, count 1, on thread \"main\"",
            "release (death), count 0, on thread \"main\"",
            "HIT readInt(), count 0, on thread \"main\"");
    assertThat(results.at("/1/locations/0/physicalLocation/artifactLocation"))
        .hasToString("{\"uri\":\"shop/Feed.java\"}");
  }

  @Test
  void fingerprintsOutlastMovedLinesAndAnotherOrder() throws IOException {
    List<String> before =
        fingerprints(
            jvm -> {
              bugs(jvm, 0);
              zombie(jvm, "Cart.clear:38");
            });
    List<String> after =
        fingerprints(
            jvm -> {
              zombie(jvm, "Cart.clear:108");
              bugs(jvm, 70);
            });

    assertThat(before)
        .doesNotHaveDuplicates()
        .containsExactly(after.get(1), after.get(0), after.get(2));
  }

  @Test
  void junitHasAFailureForEachFindingWhateverTheNames() throws Exception {
    Element suite = junit(report(jvm -> bugs(jvm.thread("]]><a&\u0000\uffff\u00e9"), 0)));

    assertThat(List.of("tests", "failures", "skipped"))
        .map(suite::getAttribute)
        .containsExactly("3", "2", "0");
    assertThat(((Element) suite.getElementsByTagName("testcase").item(1)).getAttribute("name"))
        .isEqualTo("hit caused in shop.Cart.clear");
    assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
        .contains("> Guilty line", "]]><a&\\u0000\\uffff\u00e9");
  }

  @Test
  void aRunThatCheckedNothingDoesNotPass() throws Exception {
    assertThat(junit(report(jvm -> {})).getAttribute("skipped")).isEqualTo("1");
  }

  @Test
  void writtenSuppressionsCoverTheOldFindingsAfterEditsAndNoNewOnes() throws IOException {
    Path known = folder.resolve("known.txt");
    report(
            jvm -> {
              bugs(jvm, 0);
              zombie(jvm, "Cart.lambda$pay$0:50");
              zombie(jvm, "Cart.pays in f\u00fcll:60");
              autoReleased(jvm, "shop.Old");
            })
        .writeSuppressions(known);

    Report later =
        report(
            Suppressions.read(known),
            jvm -> {
              bugs(jvm, 70);
              zombie(jvm, "Cart.lambda$pay$4:55");
              zombie(jvm, "Cart.pays in f\u00fcll:60");
              zombie(jvm, "Cart.refund:90");
              autoReleased(jvm, "shop.Old");
              autoReleased(jvm.thread("other"), "shop.New");
              leak(jvm, "Feed.allocate:3", "Feed.peek:20");
            });

    assertThat(later.hitGroups().get(1).hits()).map(Hit::owner).containsExactly("shop.New");
    assertThat(Finding.allOf(later))
        .map(Finding::name)
        .satisfiesExactly(
            name -> assertThat(name).contains("shop.Cart.refund"),
            name -> assertThat(name).startsWith("hit"),
            name -> assertThat(name).startsWith("leak"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void writingSuppressionsKeepsThoseThatWereGiven(Charset charset) throws IOException {
    String given = "# f\u00fcr uns\r\nhit\t* Cart.clear # soon";
    Path known = Files.writeString(folder.resolve("known.txt"), given, charset);

    report(Suppressions.read(known), jvm -> bugs(jvm, 0)).writeSuppressions(known);

    assertThat(Files.readString(known, charset))
        .isEqualTo(given + "\r\nleak * shop.Feed.allocate shop.Feed.poll\r\n");
  }

  private static void bugs(Jvm jvm, int shift) {
    zombie(jvm, "Cart.clear:" + (31 + shift));
    leak(jvm, "Feed.allocate:" + (3 + shift), "Feed.poll:" + (8 + shift));
  }

  private static void zombie(Jvm jvm, String releaser) {
    long buffer = jvm.birth(BUFFER, 8, at("Main.main:1"));
    jvm.release(buffer, at(releaser))
        .hit(HitKind.USE_AFTER_RELEASE, buffer, "readInt", at("Main.main:3"));
  }

  private static void autoReleased(Jvm jvm, String handler) {
    long buffer = jvm.birth(BUFFER, 8, at("Main.main:1"));
    jvm.owner(handler)
        .release(buffer, BASE_CLASS)
        .hit(HitKind.OVER_RELEASE, buffer, "release", BASE_CLASS);
    jvm.owner("");
  }

  private static void leak(Jvm jvm, String... stack) {
    jvm.mark(EventKind.COLLECTED, jvm.birth(BUFFER, 16, at(stack)), 0, 0);
  }

  private void source(String path, String text) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), text);
  }

  private Report report(Consumer<Jvm> program) throws IOException {
    return report(Suppressions.NONE, program);
  }

  private Report report(Suppressions suppressions, Consumer<Jvm> program) throws IOException {
    TraceBuilder trace = new TraceBuilder();
    Jvm jvm = trace.jvm().profile("netty", "io.netty.");
    program.accept(jvm);
    jvm.exit();
    Store store =
        Store.load(trace.writeTo(folder.resolve(stores.size() + ".zombies")), Progress.NONE);
    stores.add(store);
    return Report.of(store, suppressions).inRepository(folder);
  }

  private List<String> fingerprints(Consumer<Jvm> program) throws IOException {
    return sarif(report(program)).findValuesAsText("revenantCause/v1");
  }

  private static JsonNode sarif(Report report) throws IOException {
    return new ObjectMapper()
        .readTree(text(report, ReportFormat.SARIF))
        .requiredAt("/runs/0/results");
  }

  private static Element junit(Report report) throws Exception {
    InputSource xml = new InputSource(new StringReader(text(report, ReportFormat.JUNIT)));
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(xml)
        .getDocumentElement();
  }

  private static String text(Report report, ReportFormat format) throws IOException {
    StringWriter out = new StringWriter();
    report.write(format, out);
    assertThat(out.toString()).isASCII();
    return out.toString();
  }
}
