library org.apache.lucene

frames owner org.apache.lucene.*
frames plumbing org.apache.lucene.index.IndexReader org.apache.lucene.util.IOUtils
frames helper org.apache.lucene.index.*Reader::{<init>,open*,doOpen*,doClose,get*,lambda$doClose$*} org.apache.lucene.index.*Reader$*::doBody
frames helper org.apache.lucene.index.*Reader::{terms,postings,docFreq,totalTermFreq,document,storedFields,termVectors,checkIntegrity,searchNearestVectors,isCurrent}
frames helper org.apache.lucene.index.SegmentInfos$FindSegmentsFile org.apache.lucene.search.{IndexSearcher,ReferenceManager}

stored org.apache.lucene.index.{Index,Directory,Leaf}Reader

# close() gives back one reference at most, through decRef.
type org.apache.lucene.index.IndexReader
  count getRefCount()
  birth <init> +exact
  retain incRef +exact
  try-retain tryIncRef +exact
  release decRef +exact
  death doClose() if=!getRefCount()
  # Wrappers hold no files, and are routinely dropped without being closed.
  keep <init> if=!this:org.apache.lucene.index.SegmentReader if=!this:org.apache.lucene.index.StandardDirectoryReader +exact
  # A constructor that fails, and some wrappers, clean up without the count.
  keep doClose() if=getRefCount() at=entry
  hook reportCloseToParentReaders code=LuceneWrappers +exact
  access {leaves,getContext,terms,postings,docFreq,totalTermFreq,getDocCount,getSum*,getLiveDocs} +public
  access {document,storedFields,termVectors,getTermVector,getTermVectors,checkIntegrity} +public
  access {get*DocValues,getNormValues,getPointValues,get*VectorValues,searchNearestVectors} +public
  access ensureOpen at=throw +exact

type org.apache.lucene.index.DirectoryReader
  access isCurrent getVersion getIndexCommit +public
  access openIfChanged of=arg0 +exact

# While a newer reader shares all its segments, a search on a closed reader works by luck.
type org.apache.lucene.search.IndexSearcher
  access search searchAfter count explain doc storedFields of=reader +public +exact

# Reads are too many to guard, so only those that Lucene refuses are looked at. Clones and slices
# have no lifetimes: they reach the original's through the guard or channel that they share with it.
# An input that stays open is no leak of its own, since its reader is.
frames carrier org.apache.lucene.store.{Directory,*DirectoryWrapper,FilterDirectory}
frames plumbing org.apache.lucene.store.{*IndexInput*,ByteBufferGuard,DataInput,MMapDirectory,NIOFSDirectory}

type org.apache.lucene.store.ByteBufferIndexInput
  ending close
  collectable
  off-heap
  birth newInstance of=result size=result.length() +exact
  hook newInstance at=exit of=result code=LuceneInput +exact +optional
  close close() +exact
  access buildSlice(String,..) seek getFilePointer of=guard at=throw +exact +optional
type org.apache.lucene.store.ByteBufferIndexInput$SingleBufferImpl
  access seek getFilePointer of=guard at=throw +exact +optional
type org.apache.lucene.store.ByteBufferGuard
  access ensureValid at=throw +exact

# Its clones fail in the JDK, where the arena's own history is found.
type org.apache.lucene.store.MemorySegmentIndexInput
  ending close
  collectable
  birth newInstance of=result size=result.length() +exact
  close close() +exact
  access alreadyClosed +exact

type org.apache.lucene.store.NIOFSDirectory
  birth openInput of=result +exact
  hook openInput at=exit of=result code=LuceneInput +exact
type org.apache.lucene.store.NIOFSDirectory$NIOFSIndexInput
  ending close
  collectable
  close close() +exact
  access readInternal of=channel at=throw +exact

# Whoever loses a directory's reader loses its segments' readers too.
type org.apache.lucene.index.StandardDirectoryReader
  hand-off <init> of=subReaders at=exit as=holder +exact +optional
