// source: JAVA-3087
// buggy: org.mongodb:mongodb-driver-async:3.9.0+io.netty:netty-handler:4.1.138.Final
// fixed: org.mongodb:mongodb-driver-async:3.9.1+io.netty:netty-handler:4.1.138.Final
// expect: leak
// guilty:
// com.mongodb.internal.connection.InternalStreamConnection.sendCommandMessage
// com.mongodb.internal.connection.InternalStreamConnection.sendAndReceiveAsync
import com.mongodb.*;
import com.mongodb.async.client.MongoClient;
import com.mongodb.async.client.MongoClients;
import com.mongodb.connection.netty.NettyStreamFactoryFactory;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.bson.Document;
import org.bson.RawBsonDocument;

/** A client on Netty compresses a ping, and the server answers it uncompressed. */
@SuppressWarnings("deprecation")
public class MongoCommandCompressed {
  static final int OP_REPLY = 1;
  static final int OP_QUERY = 2004;
  static final int OP_MSG = 2013;

  public static void main(String[] args) throws Exception {
    int port = serve(MongoCommandCompressed::answer);
    EventLoopGroup loops = new NioEventLoopGroup(1);
    MongoClientSettings settings =
        MongoClientSettings.builder()
            .applyConnectionString(new ConnectionString("mongodb://127.0.0.1:" + port))
            .streamFactoryFactory(NettyStreamFactoryFactory.builder().eventLoopGroup(loops).build())
            .compressorList(List.of(MongoCompressor.createZlibCompressor()))
            .build();
    try (MongoClient client = MongoClients.create(settings)) {
      CompletableFuture<Object> outcome = new CompletableFuture<>();
      client
          .getDatabase("shop")
          .runCommand(
              new Document("ping", 1),
              (reply, failure) -> outcome.complete(failure == null ? reply : failure));
      System.out.println(outcome.get());
    } finally {
      loops.shutdownGracefully().sync();
    }
  }

  static void answer(DataInputStream in, OutputStream out) throws IOException {
    while (true) {
      int length = Integer.reverseBytes(in.readInt());
      ByteBuffer request =
          ByteBuffer.wrap(in.readNBytes(length - 4)).order(ByteOrder.LITTLE_ENDIAN);
      String agreed = new String(request.array()).contains("zlib") ? "['zlib']" : "[]";
      String json =
          "{ok: 1, ismaster: true, versionArray: [4, 0, 0], maxWireVersion: 7,"
              + " compression: "
              + agreed
              + "}";
      ByteBuffer reply = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
      reply.putInt(0).putInt(1).putInt(request.getInt(0));
      boolean compressed = request.getInt(8) != OP_QUERY && request.getInt(8) != OP_MSG;
      if (request.getInt(compressed ? 12 : 8) == OP_QUERY) {
        reply.putInt(OP_REPLY).putInt(0).putLong(0).putInt(0).putInt(1);
      } else {
        reply.putInt(OP_MSG).putInt(0).put((byte) 0);
      }
      reply.put(RawBsonDocument.parse(json).getByteBuffer().asNIO());
      out.write(reply.putInt(0, reply.position()).array(), 0, reply.position());
    }
  }

  interface Conversation {
    void hold(DataInputStream in, OutputStream out) throws Exception;
  }

  /** Serves loopback connections on daemon threads, and returns the port. */
  static int serve(Conversation conversation) throws IOException {
    ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    acceptNext(server, conversation);
    return server.getLocalPort();
  }

  static void acceptNext(ServerSocket server, Conversation conversation) {
    Thread thread =
        new Thread(
            () -> {
              try (Socket peer = server.accept()) {
                acceptNext(server, conversation);
                conversation.hold(
                    new DataInputStream(peer.getInputStream()), peer.getOutputStream());
              } catch (Exception hungUp) {
                // The client is done with this connection.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
