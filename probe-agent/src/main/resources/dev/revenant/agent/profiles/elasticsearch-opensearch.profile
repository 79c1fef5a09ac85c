# Not the whole of either project, since their plug-ins' frames must not be folded away.
library org.elasticsearch.core
library org.opensearch.common

# Many subclasses stay partly usable after the last decRef, so only their counts are checked.
type org.elasticsearch.core.AbstractRefCounted
  count refCount()
  birth <init> +exact
  retain incRef mustIncRef +exact
  try-retain tryIncRef +exact
  release decRef +exact
  death closeInternal() if=!refCount()

# Also Elasticsearch up to 7.13, which has it under the same path.
type org.opensearch.common.util.concurrent.AbstractRefCounted
  count refCount()
  birth <init> +exact
  retain incRef +exact
  try-retain tryIncRef +exact
  release decRef +exact
  death closeInternal() if=!refCount()

# Both projects have it under the same path.
type org.opensearch.common.bytes.ReleasableBytesReference
  view refCounted
  forward close retain incRef decRef
  access get get{Int,Long,Double}{,LE} indexOf slice retainedSlice streamInput writeTo +public
  access utf8ToString toBytesRef iterator toXContent array +public
  # These have nothing to give back.
  untracked-inside wrap empty
  # Elasticsearch 7 keeps an empty one in a constant.
  keep <init>(*,Releasable) if=!arg0.length() +exact +optional

# Both projects have all of these under the same paths too. A lifetime is one lease of a page.
frames plumbing org.opensearch.common.recycler.* org.opensearch.common.bytes.*
frames plumbing org.opensearch.common.util.{PageCacheRecycler,Abstract*Array,Big*Array,BigArrays*}

type org.opensearch.common.recycler.DequeRecycler$DV
  ending close
  collectable
  birth <init> +exact
  hook <init> at=exit code=PageLease +exact
  release close() +exact
  access v() +exact

# An array without recycled pages is plain heap memory, and is rightly read after its close.
type org.opensearch.common.util.AbstractBigArray
  ending close
  collectable
  birth <init> if=recycler +exact
  close doClose() +exact
  access get set getAndSet increment fill fillWith resize iterator writeTo +public
type org.opensearch.common.util.BigArrays$AbstractArrayWrapper
  ending close
  collectable
  birth <init> if=releasable +exact
  close doClose() +exact
  access get set getAndSet increment fill fillWith array iterator writeTo +public

type org.opensearch.common.bytes.BytesArray
  hook <init> at=exit if=length code=PageView +exact +optional
  access get get{Int,Long,Double}{,LE} indexOf slice streamInput writeTo toBytesRef iterator array +public +exact
