// source: neo4j-java-driver@10437e3a7
// buggy: org.neo4j.driver:neo4j-java-driver:1.5.0-beta01
// fixed: org.neo4j.driver:neo4j-java-driver:1.5.0
// mocks: LoopbackServer
// expect: leak
// guilty: org.neo4j.driver.internal.async.outbound.OutboundMessageHandler.encode
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.*;
import java.net.*;
import org.neo4j.driver.v1.*;
import org.neo4j.driver.v1.exceptions.Neo4jException;

/** A query has a byte array as its parameter, which the server is too old to take. */
public class Neo4jBytesForOldServer {
  public static void main(String[] args) throws Exception {
    String address = "bolt://127.0.0.1:" + LoopbackServer.serve(Neo4jBytesForOldServer::answer);
    try (Driver driver =
            GraphDatabase.driver(address, Config.build().withoutEncryption().toConfig());
        Session session = driver.session()) {
      session
          .run("CREATE (:User {photo: $photo})", Values.parameters("photo", new byte[3]))
          .consume();
    } catch (Neo4jException refused) {
      System.out.println(refused.getMessage());
    }
  }

  /** Agrees on Bolt 1, and answers every message with SUCCESS and its version. */
  static void answer(DataInputStream in, OutputStream out) throws IOException {
    in.skipNBytes(20);
    out.write(new byte[] {0, 0, 0, 1});
    while (true) {
      for (int size = in.readUnsignedShort(); size > 0; size = in.readUnsignedShort()) {
        in.skipNBytes(size);
      }
      out.write("\0\26\261p\241\206server\213Neo4j/3.1.0\0\0".getBytes(ISO_8859_1));
    }
  }
}
