// source: jetty CachingHttpContentFactory.CachedHttpContent.tryRetain
// buggy: org.eclipse.jetty:jetty-http:12.1.3+org.slf4j:slf4j-nop:2.0.20
// fixed: org.eclipse.jetty:jetty-http:12.1.4+org.slf4j:slf4j-nop:2.0.20
// expect: retain-after-release
// guilty: org.eclipse.jetty.http.content.CachingHttpContentFactory$CachedHttpContent.tryRetain
// org.eclipse.jetty.http.content.CachingHttpContentFactory$CachedHttpContent.writeTo
// org.eclipse.jetty.http.content.CachingHttpContentFactory$CachedHttpContent.release
import java.io.OutputStream;
import java.nio.file.*;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.http.content.*;
import org.eclipse.jetty.io.*;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.resource.ResourceFactory;

/** A file leaves the cache and enters it again between its look-up and its sending. */
public class JettyFileCachedAgain {
  public static void main(String[] args) throws Exception {
    Path site = Files.createTempDirectory("site");
    Path page = Files.writeString(site.resolve("index.html"), "<p>Welcome</p>");
    var pool = new ByteBufferPool.Sized(new ArrayByteBufferPool(), false, 4_096);
    var files =
        new ResourceHttpContentFactory(
            ResourceFactory.root().newResource(site), MimeTypes.DEFAULTS, pool);
    var cache = new CachingHttpContentFactory(files, pool);
    HttpContent first = cache.getContent("/index.html");
    cache.flushCache();
    HttpContent second = cache.getContent("/index.html");
    send(first);
    send(second);
    cache.flushCache();
    Files.delete(page);
    Files.delete(site);
  }

  private static void send(HttpContent content) {
    Callback.Completable sent = new Callback.Completable();
    content.writeTo(Content.Sink.from(OutputStream.nullOutputStream()), 0, 14, sent);
    System.out.println(sent.handle((done, failure) -> failure == null ? "sent" : failure).join());
  }
}
