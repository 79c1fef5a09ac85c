# Which of the other libraries' frames own the objects that they hold.

frames owner org.apache.{arrow,lucene}.* org.eclipse.jetty.*

frames plumbing org.apache.arrow.memory.* org.apache.arrow.util.AutoCloseables
frames helper org.apache.arrow.vector.*Vector::{alloc*,realloc*,reAlloc*,set*,get*,handleSafe,clear,releaseBuffer,copyFrom*,fill*}
frames helper org.apache.arrow.vector.*Vector::{transfer*,splitAndTransfer*,load*} org.apache.arrow.vector.{*Vector$TransferImpl,BitVectorHelper}

frames plumbing org.apache.lucene.index.IndexReader org.apache.lucene.util.IOUtils
frames helper org.apache.lucene.index.*Reader::{<init>,open*,doOpen*,doClose,get*,lambda$doClose$*} org.apache.lucene.index.*Reader$*::doBody
frames helper org.apache.lucene.index.SegmentInfos$FindSegmentsFile org.apache.lucene.search.{IndexSearcher,ReferenceManager}

frames plumbing org.eclipse.jetty.io.{*ByteBufferPool*,Retainable*,*RetainableByteBuffer*,internal.ByteBufferChunk*,Content$Chunk*}
frames dispatch org.eclipse.jetty.util.{thread.*,IteratingCallback,Callback*}
