library org.eclipse.jetty

require org.eclipse.jetty.io.Retainable$ReferenceCounter with org.eclipse.jetty.io.Content

frames owner org.eclipse.jetty.*
frames plumbing org.eclipse.jetty.io.{*ByteBufferPool*,Retainable*,*RetainableByteBuffer*,internal.ByteBufferChunk*,Content$Chunk*}
frames dispatch org.eclipse.jetty.util.{thread.*,Iterating*Callback,Callback*,ExceptionUtil,Promise*}
frames dispatch org.eclipse.jetty.io.{FillInterest,ManagedSelector*,AbstractConnection$ReadCallback,*ChannelEndPoint$*}
frames helper org.eclipse.jetty.util.BufferUtil org.eclipse.jetty.io.RetainableByteBuffer$DynamicCapacity*
frames carrier org.eclipse.jetty.{server.Handler$*,server.*$Wrapper,http.HttpParser}
frames carrier org.eclipse.jetty.server.handler.{ContextHandler*,HandlerWrapper,ScopedHandler} org.eclipse.jetty.client.ResponseListeners::notify*

stored org.eclipse.jetty.io.{RetainableByteBuffer,RetainableByteBuffer$Mutable,Content$Chunk}

# Only what goes back to a pool has a lifetime. Other counted buffers are often just dropped.
type org.eclipse.jetty.io.ArrayByteBufferPool$ReservedBuffer
  count refCount.get()|wrapped.references.get()
  birth <init> size=capacity() +exact
type org.eclipse.jetty.io.ArrayByteBufferPool$PooledBuffer
  count wrapped.references.get()
  birth acquire() size=capacity() +exact
type org.eclipse.jetty.io.RetainableByteBuffer$DynamicCapacity
  collectable
  count wrapped.references.get()
  birth <init> +exact
  # It refuses a second release before its counter is reached.
  release release() if=!wrapped.references.get() +exact
type org.eclipse.jetty.io.internal.ByteBufferChunk$ReleasedByRunnable
  birth <init> +exact
type org.eclipse.jetty.io.internal.ByteBufferChunk$ReleasedByConsumer
  birth <init> +exact

# Counts are taken where a buffer hands the call to its counter, since a wrapper may swallow it.
type org.eclipse.jetty.io.Retainable$Wrapper
  view wrapped
  retain retain() if=wrapped:org.eclipse.jetty.io.Retainable$ReferenceCounter +exact
  release release() if=wrapped:org.eclipse.jetty.io.Retainable$ReferenceCounter +exact
type org.eclipse.jetty.io.internal.ByteBufferChunk$WithReferenceCount
  count references.get()
  retain retain() +exact
  release release() +exact
# In 12.0 it holds the counter itself.
type org.eclipse.jetty.io.AbstractRetainableByteBuffer
  count refCount.get()|wrapped.references.get()
  birth acquire() size=capacity() +exact
  retain retain() +exact +optional
  release release() +exact +optional

type org.eclipse.jetty.io.internal.ByteBufferChunk$WithRetainable
  view retainable
type org.eclipse.jetty.io.RetainableByteBuffer$1
  view val$retainable|wrapped

# After the last release, the pool itself looks at the buffer.
type org.eclipse.jetty.io.Retainable
  allow release() toString toDetailString

type org.eclipse.jetty.io.RetainableByteBuffer
  pooled-views
  access getByteBuffer get put* add append* take* slice copy skip writeTo +public
  allow remaining hasRemaining isEmpty isFull isDirect isMutable size maxSize space capacity clear
  escape getByteBuffer code=JettyViews

# In 12.0 a chunk is not a RetainableByteBuffer.
type org.eclipse.jetty.io.Content$Chunk
  access getByteBuffer get skip if=!this:org.eclipse.jetty.io.RetainableByteBuffer +public
  allow remaining hasRemaining
  escape getByteBuffer if=!this:org.eclipse.jetty.io.RetainableByteBuffer code=JettyViews

type org.eclipse.jetty.io.ArrayByteBufferPool
  # The last pattern only tells Jetty 9.4 to 11, which need no hook, from a version that lacks one.
  hook release(*,Entry) reserve(*,*) release(ByteBuffer) if=arg1|0 code=JettyQuarantine +exact
  # Up to 12.0.10, a buffer that is too large for the pool is counted too, and has no releaser.
  keep newRetainableByteBuffer of=result if=!arg2 +exact +optional

# The cache of static files is not emptied when a server stops.
type org.eclipse.jetty.http.content.CachingHttpContentFactory$CachedHttpContent
  keep <init> of=_buffer.getPlain()|_buffer +exact +optional

# Jetty 9.4 to 11 pool plain ByteBuffers, and leave many to the collector. One dies only when a
# bucket takes it, since a pool drops whatever has the wrong size.
type org.eclipse.jetty.io.ByteBufferPool
  birth acquire(int,boolean) of=result size=result.capacity() if=result:java.nio.ByteBuffer +optional
  keep acquire(int,boolean) of=result if=result:java.nio.ByteBuffer
type org.eclipse.jetty.io.ByteBufferPool$Bucket
  birth acquire of=result size=result.capacity() +exact
  keep acquire of=result +exact
  escape acquire of=result +exact
  release release(ByteBuffer) of=arg0 +exact
type org.eclipse.jetty.io.AbstractByteBufferPool$Bucket
  birth acquire of=result size=result.capacity() +exact
  keep acquire of=result +exact
  escape acquire of=result +exact
  release release(ByteBuffer) of=arg0 +exact

# Their RetainableByteBuffer is a class, and is known by this interface, which Jetty 12 moved. Up to
# 10.0.6 it is born with its count, and later by acquire.
type org.eclipse.jetty.util.Retainable
  collectable
  count references.get()|0
  birth <init>(ByteBufferPool,int,boolean) size=buffer.capacity() if=this:org.eclipse.jetty.io.RetainableByteBuffer +optional
  birth acquire() size=buffer.capacity() if=this:org.eclipse.jetty.io.RetainableByteBuffer +optional
  escape acquire() if=this:org.eclipse.jetty.io.RetainableByteBuffer code=JettyRetainable
  retain retain() +optional
  release release() +optional
  access getBuffer()
type org.eclipse.jetty.io.ArrayRetainableByteBufferPool$Tracking$Buffer
  view wrapped
type org.eclipse.jetty.io.ArrayRetainableByteBufferPool
  # It may take its memory from a plain pool, and gives that back on eviction.
  untracked-inside allocate allocateDirect
  allow removed of=arg0
  hook removed of=arg0.buffer code=JettyRemoval +optional
