package dev.revenant.agent.libraries;

import static dev.revenant.agent.libraries.Checks.assertUndisturbed;

import dev.revenant.agent.testing.Fork;
import dev.revenant.agent.testing.Jdk;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import samples.bytes.DirectMisuses;
import samples.bytes.DirectTraffic;
import samples.bytes.InputMisuses;
import samples.bytes.RecycledPages;
import samples.libraries.ArrowMisuses;
import samples.libraries.ArrowTraffic;
import samples.libraries.LuceneMisuses;
import samples.libraries.LuceneTraffic;
import samples.libraries.RefCountedMisuses;
import samples.libraries.RefCountedTraffic;
import samples.libraries.RocksTraffic;

/**
 * The libraries' tests on further releases. It takes minutes and downloads much, so it runs only
 * when asked for: {@code -Dit.test=VersionSweep}.
 */
class VersionSweep {
  @ParameterizedTest
  @CsvSource({"1.12.0, 2.8.2", "2.6.1, 4.4.0"})
  void freeingHelpers(String agronaVersion, String kafkaVersion) throws IOException {
    LibraryVersion agrona = LibraryVersion.of("org.agrona", "agrona", agronaVersion);
    LibraryVersion kafka = LibraryVersion.of("org.apache.kafka", "kafka-clients", kafkaVersion);
    String unmapper = kafkaVersion.startsWith("2.") ? "utils.Byte" : "utils.internals.Byte";
    kafka.compile(DirectMisuses.class, Jdk.CURRENT, "utils.internals.Byte", unmapper);
    kafka.compile(DirectTraffic.class, Jdk.CURRENT, "utils.internals.Byte", unmapper);

    BytesIT.assertFreedBuffersRefused(
        Fork.of(DirectMisuses.class).library(agrona.name()).library(kafka.name()));
    BytesIT.assertOnlyFreedBuffersRecorded(
        Fork.of(DirectTraffic.class).library(agrona.name()).library(kafka.name()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "3.9.1"})
  void kafkasPool(String version) throws IOException {
    String name = LibraryVersion.of("org.apache.kafka", "kafka-clients", version).name();

    new BytesIT().followsPlainBuffersThroughAPool(name, "kafka", "kafka", name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"9.4.0.v20161208", "9.4.58.v20250814", "10.0.0", "10.0.26", "11.0.0", "11.0.26"})
  void jettysPlainPools(String version) throws IOException {
    String name = jetty(version);

    new BytesIT().followsPlainBuffersThroughAPool(name, "ArrayByteBufferPool", "jetty", name);
    new BytesIT().followsPlainBuffersThroughAPool(name, "MappedByteBufferPool", "jetty", name);
  }

  @ParameterizedTest
  @CsvSource({
    "9.4.58.v20250814, constructor",
    "11.0.0, constructor",
    "10.0.7, ArrayRetainableByteBufferPool",
    "10.0.26, shared",
    "11.0.26, adapted",
    "11.0.26, ArrayRetainableByteBufferPool$Tracking"
  })
  void jettysCountedBuffers(String version, String source) throws IOException {
    new BytesIT().followsTheCountsOfOlderJettys(jetty(version), source, version);
  }

  @ParameterizedTest
  @CsvSource({"8.0.0, CURRENT", "8.11.4, CURRENT", "10.6.1, JDK_25"})
  void lucene(String version, Jdk jdk) throws IOException {
    LibraryVersion lucene = LibraryVersion.of("org.apache.lucene", "lucene-core", version);
    lucene.compile(InputMisuses.class, jdk);
    lucene.compile(LuceneMisuses.class, jdk);
    lucene.compile(LuceneTraffic.class, jdk);

    new BytesIT().catchesUsesOfClosedIndexInputs(lucene.name(), jdk, version);
    LuceneIT.assertMisusesCaught(alone(LuceneMisuses.class, lucene, jdk), version);
    assertUndisturbed(alone(LuceneTraffic.class, lucene, jdk), "lucene");
  }

  @ParameterizedTest
  @CsvSource({
    "elasticsearch, 7.0.0, CURRENT",
    "elasticsearch, 7.17.0, CURRENT",
    "elasticsearch, 8.19.4, CURRENT",
    "elasticsearch, 9.5.3, JDK_25",
    "opensearch, 1.0.0, CURRENT",
    "opensearch, 3.9.0, JDK_25"
  })
  void recycledPages(String project, String version, Jdk jdk) throws IOException {
    LibraryVersion server = LibraryVersion.of("org." + project, project, version);
    server.compile(RecycledPages.class, jdk, renamings(project, version));

    BytesIT.assertPagesFollowed(alone(RecycledPages.class, server, jdk).run(), server.name());
  }

  @ParameterizedTest
  @CsvSource({
    "elasticsearch, 7.17.0, CURRENT",
    "elasticsearch, 9.5.3, JDK_25",
    "opensearch, 1.0.0, CURRENT",
    "opensearch, 3.9.0, JDK_25"
  })
  void countedBytes(String project, String version, Jdk jdk) throws IOException {
    LibraryVersion server = LibraryVersion.of("org." + project, project, version);
    server.compile(RefCountedMisuses.class, jdk, renamings(project, version));
    server.compile(RefCountedTraffic.class, jdk, renamings(project, version));

    RefCountedIT.assertMisusesCaught(
        alone(RefCountedMisuses.class, server, jdk).run(), server.name());
    assertUndisturbed(alone(RefCountedTraffic.class, server, jdk), "elasticsearch-opensearch");
  }

  @ParameterizedTest
  @ValueSource(strings = {"14.0.2", "20.0.0"})
  void arrow(String version) throws IOException {
    LibraryVersion memory = LibraryVersion.of("org.apache.arrow", "arrow-memory-unsafe", version);
    LibraryVersion vectors = LibraryVersion.of("org.apache.arrow", "arrow-vector", version);
    memory.compile(ArrowMisuses.class, Jdk.CURRENT);
    vectors.compile(ArrowTraffic.class, Jdk.CURRENT);
    Fork traffic = Fork.of(ArrowTraffic.class).without("arrow-").flags(ArrowIT.OPENS);

    new ArrowIT().refusesEachMisuse(memory.name(), version);
    assertUndisturbed(traffic.library(memory.name()).library(vectors.name()), "arrow");
  }

  @ParameterizedTest
  @ValueSource(strings = "6.29.5")
  void rocksDb(String version) throws IOException {
    LibraryVersion rocks = LibraryVersion.of("org.rocksdb", "rocksdbjni", version);
    rocks.compile(RocksTraffic.class, Jdk.CURRENT);

    assertUndisturbed(
        Fork.of(RocksTraffic.class).without("rocksdbjni").library(rocks.name()), "rocksdb");
  }

  private static String jetty(String version) throws IOException {
    return LibraryVersion.of("org.eclipse.jetty", "jetty-io", version).name();
  }

  /** Lucene finds its codecs on the whole class path, so no other release may be there. */
  private static Fork alone(Class<?> sample, LibraryVersion library, Jdk jdk) {
    return Fork.of(sample).on(jdk).without("opensearch").without("lucene").library(library.name());
  }

  /** The samples are written for OpenSearch 2, which moved some classes to a package "core". */
  private static String[] renamings(String project, String version) {
    String bytes = project.equals("opensearch") && !version.startsWith("1.") ? ".core" : "";
    return new String[] {
      "opensearch.core",
      "opensearch" + bytes,
      "org.opensearch",
      "org." + project,
      "mustIncRef",
      "incRef"
    };
  }
}
