// source: JAVA-5982
// buggy: org.mongodb:mongodb-driver-sync:5.6.2+io.netty:netty-handler:4.1.138.Final
// fixed: org.mongodb:mongodb-driver-sync:5.6.4+io.netty:netty-handler:4.1.138.Final
// mocks: LoopbackServer
// expect: leak
// guilty: com.mongodb.internal.connection.netty.NettyByteBuf.asReadOnly
import com.mongodb.*;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.connection.TransportSettings;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bson.Document;
import org.bson.RawBsonDocument;

/** A command listener prints the name of a ping that goes out over Netty. */
public class MongoCommandNamesLogged {
  static final int OP_REPLY = 1;
  static final int OP_QUERY = 2004;
  static final int OP_MSG = 2013;

  public static void main(String[] args) throws Exception {
    int port = LoopbackServer.serve(MongoCommandNamesLogged::answer);
    EventLoopGroup loops = new NioEventLoopGroup(1);
    CommandListener audit =
        new CommandListener() {
          @Override
          public void commandStarted(CommandStartedEvent event) {
            System.out.println(event.getCommandName());
          }
        };
    MongoClientSettings settings =
        MongoClientSettings.builder()
            .applyConnectionString(new ConnectionString("mongodb://127.0.0.1:" + port))
            .transportSettings(TransportSettings.nettyBuilder().eventLoopGroup(loops).build())
            .addCommandListener(audit)
            .build();
    try (MongoClient client = MongoClients.create(settings)) {
      client.getDatabase("shop").runCommand(new Document("ping", 1));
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
      String json = "{ok: 1, n: 1, ismaster: true, maxWireVersion: 13}";
      ByteBuffer encoded = RawBsonDocument.parse(json).getByteBuffer().asNIO();
      byte[] document = new byte[encoded.remaining()];
      encoded.get(document);
      ByteBuffer reply = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);
      reply.putInt(0).putInt(1).putInt(request.getInt(0));
      if (request.getInt(8) == OP_QUERY) {
        reply.putInt(OP_REPLY).putInt(0).putLong(0).putInt(0).putInt(1).put(document);
      } else {
        reply.putInt(OP_MSG).putInt(0).put((byte) 0).put(document);
      }
      out.write(reply.putInt(0, reply.position()).array(), 0, reply.position());
    }
  }
}
