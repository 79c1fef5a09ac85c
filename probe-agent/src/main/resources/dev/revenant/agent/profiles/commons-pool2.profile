library org.apache.commons.pool2
ending return

# The lifetime is one lease of the pooled object. An object that another profile covers is left to it.
type org.apache.commons.pool2.PooledObject
  lends
  # Objects with threads of their own, and DBCP's and Lettuce's, are rightly called while they idle.
  birth allocate() of=getObject() if=result if=!getObject():profiled if=!getObject():threaded if=!getObject():*.dbcp2.* if=!getObject():*lettuce.core.* +guard-methods
  birth allocate() of=getObject() if=result if=!getObject():profiled
  death deallocate() of=getObject() if=result if=!getObject():profiled at=exit
  death invalidate() of=getObject() if=!getObject():profiled note="destroyed by the pool"
  death markAbandoned() of=getObject() if=!getObject():profiled note="taken back by the pool as abandoned"
  allow getLastUsed* toString of=getObject()

# A pool that removes abandoned objects accepts their late return, so it is only asked further in.
type org.apache.commons.pool2.impl.GenericObjectPool
  release returnObject of=arg0 if=!abandonedConfig if=!arg0:profiled +exact
  close invalidateObject of=arg0 if=!arg0:profiled +unless-refused +exact
type org.apache.commons.pool2.impl.GenericKeyedObjectPool
  release returnObject of=arg1 if=!abandonedConfig|0 if=!arg1:profiled +exact
  close invalidateObject of=arg1 if=!arg1:profiled +unless-refused +exact
type org.apache.commons.pool2.impl.SoftReferenceObjectPool
  release returnObject of=arg0 if=!arg0:profiled +exact
  close invalidateObject of=arg0 if=!arg0:profiled +unless-refused +exact
type org.apache.commons.pool2.impl.BaseGenericObjectPool
  release markReturningState of=arg0.getObject() if=!arg0.getObject():profiled +exact +optional
  allow-all evict()

type org.apache.commons.pool2.PooledObjectFactory
  allow-all {make,activate,validate,passivate,destroy}Object
type org.apache.commons.pool2.KeyedPooledObjectFactory
  allow-all {make,activate,validate,passivate,destroy}Object

type org.apache.commons.pool2.impl.LinkedBlockingDeque
  hook addFirst of=arg0.getObject() code=PoolQuarantine +exact

type org.apache.commons.pool2.*ObjectPool
  lends
