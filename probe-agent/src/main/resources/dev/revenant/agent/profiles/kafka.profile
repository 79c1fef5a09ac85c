# Kafka is no "library" here, so that the producer's own uses of a batch's buffer are checked.
ending return

frames plumbing *kafka.clients.producer.internals.BufferPool

type *kafka.clients.producer.internals.BufferPool
  birth allocate(int,long) of=result size=result.capacity() +exact
  birth allocateChunks of=result size=poolableSize +each +exact +optional
  release deallocate(ByteBuffer,int) of=arg0 +exact
  # A batch that outgrows its buffer gives back the larger one, and drops the one that it was lent.
  keep allocate(int,long) allocateChunks of=result +exact
  escape allocate(int,long) of=result +exact
