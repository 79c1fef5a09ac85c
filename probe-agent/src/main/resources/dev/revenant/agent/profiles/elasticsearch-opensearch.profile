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
