library com.zaxxer.hikari
ending close

require com.zaxxer.hikari.pool.PoolEntry with com.zaxxer.hikari.HikariDataSource

frames plumbing com.zaxxer.hikari.*
stored java.sql.Connection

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
  death close() note="aborted when the pool shut down" +abort +exact
type com.zaxxer.hikari.pool.HikariPool
  death closeConnection of=arg0 note="evicted by the pool " note=arg1 +exact

# Closing the connection closes its statements. Frameworks tidy up closed ones, and cancel late.
type com.zaxxer.hikari.pool.ProxyStatement
  collectable
  birth <init> parent=connection +exact
  close close() +exact
  access execute* addBatch closeOnCompletion registerOutParameter wasNull +public
  access get* set* !getConnection !getWarnings !{get,set}{MaxRows,LargeMaxRows,QueryTimeout} +public

# Only its generated subclass has a close method.
type com.zaxxer.hikari.pool.ProxyResultSet
  collectable
  birth <init> parent=statement|connection +exact
  close close() +optional
  access * !isClosed !getStatement !{get,clear}Warnings !unwrap !isWrapperFor !toString +public

# It goes on asking the real connection, which by then is someone else's.
type com.zaxxer.hikari.pool.ProxyDatabaseMetaData
  view connection
  access * !getConnection !getDriver{Major,Minor}Version !unwrap !isWrapperFor !toString +public
