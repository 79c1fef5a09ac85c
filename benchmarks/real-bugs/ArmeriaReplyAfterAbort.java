// source: armeria#2359
// buggy: com.linecorp.armeria:armeria:0.97.0+org.slf4j:slf4j-nop:1.7.36
// fixed: com.linecorp.armeria:armeria:0.98.0+org.slf4j:slf4j-nop:1.7.36
// expect: leak
// guilty: com.linecorp.armeria.common.HttpResponseWriter.close
import com.linecorp.armeria.common.*;
import com.linecorp.armeria.unsafe.ByteBufHttpData;
import io.netty.buffer.*;

/** A service finishes a response with a pooled body after the response was aborted. */
public class ArmeriaReplyAfterAbort {
  public static void main(String[] args) {
    HttpResponseWriter response = HttpResponse.streaming();
    response.abort();
    ByteBuf menu = ByteBufUtil.writeAscii(PooledByteBufAllocator.DEFAULT, "Tea and buns");
    try {
      response.close(
          AggregatedHttpResponse.of(ResponseHeaders.of(200), new ByteBufHttpData(menu, true)));
    } catch (RuntimeException e) {
      System.out.println(e);
    }
  }
}
