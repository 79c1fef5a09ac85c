package samples.faults;

import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.Unpooled;

/** Mockito rewrites the very classes that the agent guards, with a Byte Buddy of its own. */
public final class WithMocks {
  private WithMocks() {}

  @SuppressWarnings("DirectInvocationOnMock")
  public static void main(String[] args) {
    ByteBuf mock = mock(CompositeByteBuf.class);
    when(mock.readInt()).thenReturn(42);
    mock.release();
    System.out.println("mock read " + mock.readInt());
    verify(mock).release();
    verify(mock).readInt();
    verifyNoMoreInteractions(mock);

    ByteBuf real = Unpooled.buffer(8).writeLong(1);
    System.out.println("spy read " + spy(real).getLong(0));
    real.release();
    ExtraRelease.err();
  }
}
