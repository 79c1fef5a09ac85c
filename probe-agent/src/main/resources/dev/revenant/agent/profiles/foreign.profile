library jdk.internal.foreign
ending close

# The JDK refuses these calls itself. What it does not say is who closed the arena.
type jdk.internal.foreign.ConfinedSession
  birth <init> +exact
type jdk.internal.foreign.SharedSession
  birth <init> +exact
type jdk.internal.foreign.ImplicitSession
  untracked

# A close can fail and be tried again, so the session is asked afterwards.
type jdk.internal.foreign.MemorySessionImpl
  off-heap
  count isAlive()
  release close() +exact

type jdk.internal.foreign.ArenaImpl
  view session
  forward close
  access allocate allocateNoInit

# Only a call that fails is looked at, so that a segment stays as fast as it was.
type jdk.internal.foreign.AbstractMemorySegmentImpl
  view scope
  hook {get,set}{,AtIndex} getString fill mismatch load unload isLoaded force at=throw if=!scope.isAlive() code=ArenaRefusal +exact +public
  escape asByteBuffer +exact

type java.lang.foreign.MemorySegment
  arguments copy +exact
