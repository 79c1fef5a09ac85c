library org.apache.lucene

frames owner org.apache.lucene.*
frames plumbing org.apache.lucene.index.IndexReader org.apache.lucene.util.IOUtils
frames helper org.apache.lucene.index.*Reader::{<init>,open*,doOpen*,doClose,get*,lambda$doClose$*} org.apache.lucene.index.*Reader$*::doBody
frames helper org.apache.lucene.index.SegmentInfos$FindSegmentsFile org.apache.lucene.search.{IndexSearcher,ReferenceManager}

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
