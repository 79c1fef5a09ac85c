package samples.bytes;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.Callable;
import samples.Scenarios;
import samples.libraries.Busy;

/**
 * Busy and correct use of the counted buffers of Jetty 9.4 to 11, and then bugs with them. It goes
 * by reflection, since the samples are compiled against Jetty 12.
 */
public final class RetainedBuffers {
  private static final int SIZE = 4096;

  private static Object plainPool;
  private static Callable<Object> source;

  private RetainedBuffers() {}

  /** The argument says where the buffers come from. */
  public static void main(String[] args) throws Exception {
    Busy.printJar(type("RetainableByteBuffer"));
    plainPool = type("ArrayByteBufferPool").getConstructor().newInstance();
    Object pool = args[0].equals("constructor") ? null : pool(args[0]);
    source = () -> pool == null ? construct() : call(pool, "acquire", SIZE, true);
    for (int round = 0; round < 2; round++) {
      System.out.println("sum " + Busy.onThreads(worker -> work()));
      // Evicts the buffers, whose memory then goes to the plain pool.
      call(pool == null ? plainPool : pool, "clear");
      Object plain = call(plainPool, "acquire", SIZE, true);
      ((ByteBuffer) plain).clear().putInt(1);
      call(plainPool, "release", plain);
    }
    Scenarios.run(RetainedBuffers.class);
  }

  public static void readsReleased() throws Exception {
    Object buffer = source.call(); // born
    call(buffer, "retain");
    call(buffer, "release");
    call(buffer, "release"); // freed
    call(buffer, "getBuffer"); // used
  }

  public static void readsViewAfterReuse() throws Exception {
    Object buffer = source.call(); // born
    ByteBuffer view = ((ByteBuffer) call(buffer, "getBuffer")).duplicate().clear();
    call(buffer, "release"); // freed
    source.call();
    view.getInt(); // used
  }

  public static void releasesTwice() throws Exception {
    Object buffer = source.call(); // born
    call(buffer, "release"); // freed
    call(buffer, "release"); // used
  }

  public static void retainsLate() throws Exception {
    Object buffer = source.call(); // born
    call(buffer, "release"); // freed
    call(buffer, "retain"); // used
  }

  private static long work() throws Exception {
    long sum = 0;
    for (int i = 0; i < 500; i++) {
      Object buffer = source.call();
      call(buffer, "retain");
      ByteBuffer bytes = ((ByteBuffer) call(buffer, "getBuffer")).clear().putInt(i);
      call(buffer, "release");
      sum += bytes.flip().slice().getInt();
      call(buffer, "release");
      call(buffer, "hasRemaining");
    }
    return sum;
  }

  private static Object pool(String name) throws Exception {
    return switch (name) {
      case "shared" -> call(plainPool, "asRetainableByteBufferPool");
      case "adapted" ->
          type("RetainableByteBufferPool")
              .getMethod("from", type("ByteBufferPool"))
              .invoke(null, plainPool);
      default -> type(name).getConstructor().newInstance();
    };
  }

  private static Object construct() throws ReflectiveOperationException {
    return type("RetainableByteBuffer")
        .getConstructor(type("ByteBufferPool"), int.class, boolean.class)
        .newInstance(plainPool, SIZE, true);
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("org.eclipse.jetty.io." + name);
  }

  private static Object call(Object target, String name, Object... arguments) throws Exception {
    Method method =
        Arrays.stream(target.getClass().getMethods())
            .filter(m -> m.getName().equals(name) && m.getParameterCount() == arguments.length)
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    return method.invoke(target, arguments);
  }
}
