library org.apache.arrow

require org.apache.arrow.memory.BufferLedger with org.apache.arrow.memory.BufferAllocator

frames owner org.apache.arrow.*
frames plumbing org.apache.arrow.memory.* org.apache.arrow.util.AutoCloseables org.apache.arrow.vector.BaseValueVector$DataAndValidityBuffers
frames helper org.apache.arrow.vector.*Vector::{alloc*,realloc*,reAlloc*,set*,get*,handleSafe,clear,releaseBuffer,copyFrom*,fill*}
frames helper org.apache.arrow.vector.*Vector::{is*,hashCode,init*Buffer,zeroVector,start*Value,endValue}
frames helper org.apache.arrow.vector.VectorSchemaRoot::{allocateNew,setRowCount,clear}
frames helper org.apache.arrow.vector.*Vector::{transfer*,splitAndTransfer*,load*} org.apache.arrow.vector.{*Vector$TransferImpl,BitVectorHelper,VectorUnloader}
frames carrier org.apache.arrow.vector.ipc.{Read,Write}Channel

stored org.apache.arrow.memory.ArrowBuf io.netty.buffer.ArrowBuf

# A ledger is made at count 0, and its life begins with the first increment.
type org.apache.arrow.memory.BufferLedger
  native
  slot
  count getRefCount()
  birth increment if=!getRefCount() size=getSize() at=entry +exact
  retain increment if=getRefCount() +exact
  retain retain() +exact
  retain retain(int) by=arg0 +exact
  release release() +exact
  release release(int) by=arg0 +exact
  access transferOwnership deriveBuffer retain(ArrowBuf,*)
  hook release(int) code=ArrowSharing +exact

# Its close throws where it or a child still has memory, so a correct program never pays for the search.
type org.apache.arrow.memory.BaseAllocator
  leak close() via=allocator|parentAllocator at=throw +exact

type org.apache.arrow.memory.AllocationManager
  death release(BufferLedger) of=arg0 +exact
  # Netty's memory is scribbled by its own profile, and foreign memory is not ours to write.
  scribble release0 if=this:*.UnsafeAllocationManager code=ArrowScribble

type org.apache.arrow.memory.ArrowBuf
  view referenceManager
  slot
  forward close
  access {get,set,read,write}{Byte,Bytes,Char,Short,Int,Long,Float,Double} set{Zero,One} +public
  access slice nioBuffer memoryAddress toHexString reallocIfNeeded +public
  arguments {get,set}Bytes(long,ArrowBuf,..)
  allow toString print
  escape nioBuffer(long,int)
