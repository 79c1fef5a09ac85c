library io.netty
ending return

# The application's own objects only. Dropping one instead of recycling it is legal.
type io.netty.util.Recycler
  lends
  birth get() of=result if=!result:library if=!result:profiled if=!result:io.netty.util.ReferenceCounted +guard-methods +exact
  keep get() of=result if=!result:library if=!result:profiled +exact
  release recycle(*,*) of=arg0 if=!arg0:library if=!arg0:profiled +exact +optional

# The Netty profile's quarantine holds them back.
type io.netty.util.Recycler$Handle
  lends
  release recycle(*) unguardedRecycle of=arg0 if=!arg0:library if=!arg0:profiled +optional

type io.netty.util.internal.ObjectPool
  lends
type io.netty.util.internal.ObjectPool$Handle
  lends
