library com.zaxxer.hikari

require com.zaxxer.hikari.pool.PoolEntry with com.zaxxer.hikari.HikariDataSource

# Each borrow makes a new proxy, so nothing needs a quarantine.
type com.zaxxer.hikari.pool.ProxyConnection
  birth <init> +exact
  close close() +exact
  hint checkException note="SQLException with SQLSTATE " note=arg0.getSQLState() +exact
  access create* prepare* commit setSavepoint nativeSQL +public
  # An error handler tidies up, and cannot know that the pool has dropped the real connection.
  access rollback releaseSavepoint get* set* isReadOnly clearWarnings !setSavepoint if=poolEntry.connection +public

type com.zaxxer.hikari.pool.PoolEntry
  hook createProxyConnection at=exit code=HikariLease +exact
  death close() note="aborted when the pool shut down" +exact
type com.zaxxer.hikari.pool.HikariPool
  death closeConnection of=arg0 note="evicted by the pool " note=arg1 +exact

# Closing the connection closes its statements. Frameworks reset the limits of closed ones.
type com.zaxxer.hikari.pool.ProxyStatement
  collectable
  birth <init> parent=connection +exact
  close close() +exact
  access execute* addBatch set* !setMaxRows !setQueryTimeout +public
  access get{ResultSet,GeneratedKeys,MoreResults,UpdateCount} +public

type com.zaxxer.hikari.pool.ProxyResultSet
  view statement|connection
  access next get*(int,..) get*(String,..) +public
