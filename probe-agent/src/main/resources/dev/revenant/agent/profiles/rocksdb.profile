library org.rocksdb

require org.rocksdb.AbstractImmutableNativeReference with org.rocksdb.RocksDB

# An object that does not own its handle is alive all the same, and closing it does nothing.
type org.rocksdb.AbstractImmutableNativeReference
  native
  birth <init> +exact
  close close() if=isOwningHandle() +exact
  death disposeInternal()
  keep disOwnNativeHandle +exact

# Callback objects are left out: native code may share them, and call them after their close.
type org.rocksdb.RocksObject
  # A subclass of the program's may have methods that never touch the handle.
  access * !close !closeE !isOwningHandle !isClosed !equals !hashCode !getNativeHandle if=this:library +public
  arguments * <init> !equals !destroyColumnFamilyHandle +public
  hook {get,multiGet,newIterator,keyMayExist,keyExists}*(ReadOptions,..) of=arg0 code=RocksSnapshots +optional
  hook {get,multiGet,newIterator,keyMayExist,keyExists}*(*,ReadOptions,..) of=arg1 code=RocksSnapshots +optional
  # These answer from Java fields.
  allow getEnv() backupEnv() infoLog() allowStall() getDefaultColumnFamily() {set,get}PerfLevel
  allow {memTable,tableFormat}Config() {bottommostC,c}ompressionOptions() sstPartitionerFactory()
  allow compactionOptions{Universal,FIFO}() compactionFilter{,Factory}()

type org.rocksdb.RocksMutableObject
  native
  birth <init>(long) +exact
  rebirth setNativeHandle +exact
  keep setNativeHandle +exact
  close close() if=isOwningHandle() +exact
  access * !close !setNativeHandle !resetNativeHandle +public

type org.rocksdb.RocksDB
  close close() closeE() if=isOwningHandle()
  # The last list only takes the new handles, so what it still holds from before is no mistake.
  arguments open{,ReadOnly}(DBOptions,String,List,List,..) if=!arg3.size()
  access open openReadOnly openAsSecondary listColumnFamilies of=arg0
  access destroyDB of=arg1
  release releaseSnapshot of=arg0 +exact
  child getSnapshot getUpdatesSince of=result parent=this
  keep <init> of=defaultReadOptions_ +exact +optional
  untracked-inside newIterators(List) suggestCompactRange getPerfContext
  keep open(String) open(String,..) openReadOnly(String,..) of=result.options_ +optional

type org.rocksdb.AbstractRocksIterator
  child <init> parent=parent_ +exact
type org.rocksdb.ColumnFamilyHandle
  child <init> parent=rocksDB_ +exact
  untracked-inside getDescriptor
type org.rocksdb.Transaction
  child <init> parent=arg0 +exact
type org.rocksdb.Checkpoint
  child <init> parent=arg0 +exact
  access create of=arg0

# The new iterator takes over the base, and frees it.
type org.rocksdb.WriteBatchWithIndex
  child newIteratorWithBase(ColumnFamilyHandle,RocksIterator,..) of=arg1 parent=result

type org.rocksdb.ColumnFamilyDescriptor
  view columnFamilyOptions_
  keep <init>(byte[]) +exact

# Wrappers that the library makes for a callback or a getter, around memory that stays its own.
type org.rocksdb.ReadOptions
  hook setSnapshot if=arg0|1 code=RocksSnapshots +exact
  untracked-inside timestamp iterStartTs
type org.rocksdb.CompactionJobInfo
  untracked-inside stats
type org.rocksdb.AbstractTraceWriter
  untracked-inside writeProxy
type org.rocksdb.AbstractWalFilter
  untracked-inside logRecordFoundProxy
