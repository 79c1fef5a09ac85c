package dev.revenant.benchmarks.programs;

/**
 * How generated races make, use and end one library's objects. In the code, {@code @} stands for
 * the object.
 */
enum RaceLibrary {
  NETTY(
      "// needs: io.netty:netty-buffer:4.2.21.Final",
      "io.netty.buffer.ByteBuf",
      "static final io.netty.buffer.ByteBufAllocator MEMORY = io.netty.buffer.PooledByteBufAllocator.DEFAULT;",
      "MEMORY.buffer(16).writeLong(1)",
      "@.getInt(0);",
      "@.retain(); @.getLong(0); @.release();",
      "@.release();"),
  ARROW(
      """
      // needs: org.apache.arrow:arrow-memory-unsafe:19.0.0+org.slf4j:slf4j-nop:2.0.20
      // java: --add-opens=java.base/java.nio=ALL-UNNAMED""",
      "org.apache.arrow.memory.ArrowBuf",
      "static final org.apache.arrow.memory.RootAllocator MEMORY = new org.apache.arrow.memory.RootAllocator();",
      "MEMORY.buffer(16)",
      "@.getInt(0);",
      "@.getReferenceManager().retain(); @.getLong(0); @.close();",
      "@.close();"),
  ROCKSDB(
      "// needs: org.rocksdb:rocksdbjni:11.8.1",
      "org.rocksdb.WriteBatch",
      "static { org.rocksdb.RocksDB.loadLibrary(); }",
      "new org.rocksdb.WriteBatch()",
      "@.count();",
      "@.put(new byte[1], new byte[1]);",
      "@.close();"),
  POOL(
      "// needs: org.apache.commons:commons-pool2:2.13.1",
      "Session",
      """
      public static class Session {
        int sent;
        public void send() { sent++; }
        public int sent() { return sent; }
      }
      static final org.apache.commons.pool2.ObjectPool<Session> POOL =
          new org.apache.commons.pool2.impl.GenericObjectPool<>(
              new org.apache.commons.pool2.BasePooledObjectFactory<Session>() {
                public Session create() { return new Session(); }
                public org.apache.commons.pool2.PooledObject<Session> wrap(Session session) {
                  return new org.apache.commons.pool2.impl.DefaultPooledObject<>(session);
                }
              }) {{ setMaxTotal(-1); }};""",
      "POOL.borrowObject()",
      "@.sent();",
      "@.send();",
      "POOL.returnObject(@);");

  final String header;
  final String type;
  final String setUp;
  final String make;
  final String read;

  /** A use with a reference of its own, where the library has such a thing. */
  final String take;

  final String end;

  RaceLibrary(
      String header, String type, String setUp, String make, String read, String take, String end) {
    this.header = header;
    this.type = type;
    this.setUp = setUp;
    this.make = make;
    this.read = read;
    this.take = take;
    this.end = end;
  }
}
