// source: mongo-java-driver#883
// buggy: org.mongodb:mongodb-driver-sync:4.5.0+io.netty:netty-handler:4.1.138.Final
// fixed: org.mongodb:mongodb-driver-sync:4.6.0+io.netty:netty-handler:4.1.138.Final
// mocks: LoopbackServer
// expect: leak
// guilty: com.mongodb.internal.connection.InternalStreamConnection.receiveResponseBuffers
import com.mongodb.*;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.connection.netty.NettyStreamFactoryFactory;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.Deflater;
import org.bson.Document;
import org.bson.RawBsonDocument;

/** A client on Netty pings a server that compresses its replies. */
public class MongoCompressedReply {
  static final int OP_REPLY = 1;
  static final int OP_QUERY = 2004;
  static final int OP_COMPRESSED = 2012;
  static final int OP_MSG = 2013;

  public static void main(String[] args) throws Exception {
    int port = LoopbackServer.serve(MongoCompressedReply::answer);
    EventLoopGroup loops = new NioEventLoopGroup(1);
    MongoClientSettings settings =
        MongoClientSettings.builder()
            .applyConnectionString(new ConnectionString("mongodb://127.0.0.1:" + port))
            .streamFactoryFactory(NettyStreamFactoryFactory.builder().eventLoopGroup(loops).build())
            .compressorList(List.of(MongoCompressor.createZlibCompressor()))
            .build();
    try (MongoClient client = MongoClients.create(settings)) {
      System.out.println(client.getDatabase("shop").runCommand(new Document("ping", 1)).get("ok"));
    } finally {
      loops.shutdownGracefully().sync();
    }
  }

  /** Gives every command one reply, which does for a greeting too. */
  static void answer(DataInputStream in, OutputStream out) throws IOException {
    while (true) {
      int length = Integer.reverseBytes(in.readInt());
      ByteBuffer request =
          ByteBuffer.wrap(in.readNBytes(length - 4)).order(ByteOrder.LITTLE_ENDIAN);
      String agreed = new String(request.array()).contains("zlib") ? "['zlib']" : "[]";
      String json = "{ok: 1, ismaster: true, maxWireVersion: 13, compression: " + agreed + "}";
      ByteBuffer encoded = RawBsonDocument.parse(json).getByteBuffer().asNIO();
      byte[] document = new byte[encoded.remaining()];
      encoded.get(document);
      ByteBuffer reply = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
      reply.putInt(0).putInt(1).putInt(request.getInt(0));
      if (request.getInt(8) == OP_QUERY) {
        reply.putInt(OP_REPLY).putInt(0).putLong(0).putInt(0).putInt(1).put(document);
      } else if (request.getInt(8) == OP_COMPRESSED) {
        byte[] body = ByteBuffer.allocate(5 + document.length).put(5, document).array();
        reply.putInt(OP_COMPRESSED).putInt(OP_MSG).putInt(body.length).put((byte) 2);
        Deflater zlib = new Deflater();
        zlib.setInput(body);
        zlib.finish();
        zlib.deflate(reply);
        zlib.end();
      } else {
        reply.putInt(OP_MSG).putInt(0).put((byte) 0).put(document);
      }
      out.write(reply.putInt(0, reply.position()).array(), 0, reply.position());
    }
  }
}
