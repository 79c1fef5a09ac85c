library org.rocksdb
ending close

require org.rocksdb.AbstractImmutableNativeReference with org.rocksdb.RocksDB

stored org.rocksdb.*

# An object that does not own its handle is alive all the same, and closing it does nothing.
type org.rocksdb.AbstractImmutableNativeReference
  native
  birth <init> +exact
  close close() if=isOwningHandle() +exact
  death disposeInternal()
  keep disOwnNativeHandle +exact

# Any method may read the handle of an argument. A descriptor is only checked where it is used.
type org.rocksdb.*
  arguments * !equals !destroyColumnFamilyHandle !open* !load{LatestOptions,OptionsFromFile} +static +public +exact
  arguments <init> !<init>(byte[],ColumnFamilyOptions) +public +exact
  # One list only takes the results, so what it still holds from before is no mistake.
  arguments open* !open*(String,List,List) !open*(*,*,List,List,..) !open*(*,*,*,List,List,..) +static +public +exact
  arguments open*(String,List,List) except=arg2 +static +public +exact
  arguments open*(*,*,List,List,..) load{LatestOptions,OptionsFromFile} except=arg3 +static +public +exact
  arguments open*(*,*,String,List,List,..) except=arg4 +static +public +exact

# Callback objects are left out: native code may share them, and call them after their close.
type org.rocksdb.RocksObject
  # A subclass of the program's may have methods that never touch the handle.
  access * !close !closeE !isOwningHandle !isClosed !equals !hashCode !getNativeHandle !getDefaultColumnFamily !getEnv if=this:library +public
  use-parts {get,multiGet,newIterator,keyMayExist,keyExists}*(ReadOptions,..) of=arg0 part="snapshot"
  use-parts {get,multiGet,newIterator,keyMayExist,keyExists}*(*,ReadOptions,..) of=arg1 part="snapshot"
  # These answer from Java fields.
  allow backupEnv() infoLog() allowStall() {set,get}PerfLevel
  allow {memTable,tableFormat}Config() {bottommostC,c}ompressionOptions() sstPartitionerFactory()
  allow compactionOptions{Universal,FIFO}() compactionFilter{,Factory}()

type org.rocksdb.RocksMutableObject
  native
  birth <init>(long) +exact
  rebirth setNativeHandle +exact
  keep setNativeHandle +exact
  close close() if=isOwningHandle() +exact
  access * !close !setNativeHandle !resetNativeHandle +public
  # This is how the library reads a slice that came inside something else, such as a range.
  access getNativeHandle +exact

type org.rocksdb.AbstractComparator
  access usingDirectBuffers +exact
type org.rocksdb.Logger
  access setInfoLogLevel infoLogLevel +exact

# Its parts are read only when it is given to options.
type org.rocksdb.BlockBasedTableConfig
  access newTableFactoryHandle() of=blockCache +exact
  access newTableFactoryHandle() of=blockCacheCompressed +exact +optional
  access newTableFactoryHandle() of=persistentCache +exact
  access newTableFactoryHandle() of=filterPolicy +exact

type org.rocksdb.RocksDB
  close close() closeE() if=isOwningHandle()
  access getEnv()
  # Later versions answer from a field.
  access getDefaultColumnFamily() if=!defaultColumnFamilyHandle_|0
  release releaseSnapshot of=arg0 +exact
  child getSnapshot getUpdatesSince getBaseDB of=result parent=this
  keep <init> of=defaultReadOptions_ +exact +optional
  # These drop options that they make for themselves.
  untracked-inside newIterators(List) multiGetByteBuffers compactRange suggestCompactRange getPerfContext
  birth newIterators(List) of=result parent=this +each +exact
  keep open(String) open(String,..) openReadOnly(String,..) of=result.options_ +optional

type org.rocksdb.AbstractRocksIterator
  child <init> parent=parent_ +exact
type org.rocksdb.ColumnFamilyHandle
  child <init> parent=rocksDB_ +exact
  untracked-inside getDescriptor
type org.rocksdb.Transaction
  child <init> parent=arg0 +exact
  child get{Iterator,WriteBatch,CommitTimeWriteBatch,WriteOptions} of=result parent=this +exact
type org.rocksdb.Snapshot
  ending release
type org.rocksdb.Checkpoint
  child <init> parent=arg0 +exact

# The new iterator takes over the base, and frees it.
type org.rocksdb.WriteBatchWithIndex
  child newIteratorWithBase(ColumnFamilyHandle,RocksIterator,..) of=arg1 parent=result

type org.rocksdb.ColumnFamilyDescriptor
  view columnFamilyOptions_
  keep <init>(byte[]) +exact

# Wrappers that the library makes for a callback or a getter, around memory that stays its own.
type org.rocksdb.ReadOptions
  untracked-inside timestamp iterStartTs
type org.rocksdb.CompactionJobInfo
  untracked-inside stats
type org.rocksdb.AbstractTraceWriter
  untracked-inside writeProxy
type org.rocksdb.AbstractWalFilter
  untracked-inside logRecordFoundProxy

# Native code keeps bare pointers to these parts. It shares caches, Bloom filters and the rest.
type org.rocksdb.ReadOptions
  point setSnapshot to=arg0 part="snapshot" +exact
  point setIterateLowerBound to=arg0 part="lower bound" +exact
  point setIterateUpperBound to=arg0 part="upper bound" +exact
  copy-parts <init>(ReadOptions) from=arg0 +exact
type org.rocksdb.Options
  point setComparator to=arg0 part="comparator" +exact
  point setCompactionFilter to=arg0 part="compaction filter" +exact
  copy-parts <init>(Options) from=arg0 +exact
  copy-parts <init>(*,ColumnFamilyOptions) from=arg1 +exact
type org.rocksdb.ColumnFamilyOptions
  point setComparator to=arg0 part="comparator" +exact
  point setCompactionFilter to=arg0 part="compaction filter" +exact
  copy-parts <init>(*Options) from=arg0 +exact

# What is made from options copies their pointers, so later changes to the options do not reach it.
type org.rocksdb.RocksDB
  use-parts open{,ReadOnly,AsSecondary}(Options,..) createColumnFamil{y,yWithTtl,ies} of=arg0 +public
  use-parts open{,ReadOnly}(String,List,..) of=arg1
  use-parts open{,ReadOnly}(DBOptions,String,List,..) of=arg2
  use-parts open{,AsSecondary}(DBOptions,*,String,List,..) of=arg3
  copy-parts open{,ReadOnly,AsSecondary}(Options,..) createColumnFamil{y,yWithTtl,ies} of=result from=arg0 +public
  copy-parts open{,ReadOnly}(DBOptions,String,List,List,..) of=arg3 from=arg2
  copy-parts open{,AsSecondary}(DBOptions,*,String,List,List,..) of=arg4 from=arg3
  use-parts get put merge delete singleDelete deleteRange write multiGetAsList flush part="comparator" +public
  use-parts {get,put,merge,delete,singleDelete,deleteRange}(ColumnFamilyHandle,..) of=arg0 part="comparator" +public
  use-parts compactRange +public
  use-parts compactRange(ColumnFamilyHandle,..) of=arg0
  copy-parts newIterator() newIterator(ReadOptions) of=result from=this
  copy-parts newIterator(*,..) newIterators of=result from=arg0
  copy-parts newIterator(*,ReadOptions) newIterators(*,ReadOptions) of=result from=arg1
type org.rocksdb.Transaction
  copy-parts getIterator(*,..) of=result from=arg0 +public +exact
  copy-parts getIterator(*,ColumnFamilyHandle) of=result from=arg1 +exact
type org.rocksdb.WriteBatchWithIndex
  copy-parts newIteratorWithBase(ColumnFamilyHandle,RocksIterator,..) of=result from=arg1 +exact
type org.rocksdb.SstFileWriter
  copy-parts <init>(*,Options) from=arg1 +exact
  use-parts open put merge delete finish part="comparator" +public +exact
type org.rocksdb.SstFileReader
  copy-parts newIterator of=result from=arg0 +public +exact

# An iterator needs no snapshot once it is made, and reads its current entry without its bounds.
type org.rocksdb.AbstractRocksIterator
  use-parts seek* next prev part="lower bound"|"upper bound"|"comparator" +public +exact
