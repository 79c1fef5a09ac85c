package dev.revenant.storage.db;

import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.h2.api.TableEngine;
import org.h2.command.ddl.CreateTableData;
import org.h2.engine.SessionLocal;
import org.h2.index.Index;
import org.h2.index.IndexType;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;
import org.h2.result.Row;
import org.h2.table.IndexColumn;
import org.h2.table.Table;
import org.h2.table.TableBase;
import org.h2.table.TableType;
import org.jspecify.annotations.Nullable;

/** Shows H2 the rows of a {@link RowSource} as a table. */
public final class ComputedTable extends TableBase {
  /** Large, so that H2 reads such a table once in a join, or through an index. */
  static final long ASSUMED_ROWS = 100_000_000;

  /** H2 makes this by its name in {@code schema.sql}. */
  public static final class Engine implements TableEngine {
    @Override
    public Table createTable(CreateTableData data) {
      return new ComputedTable(data);
    }
  }

  private final List<Index> indexes = new ArrayList<>();
  private volatile @Nullable RowSource source;

  private ComputedTable(CreateTableData data) {
    super(data);
    indexes.add(new ComputedIndex(this, 0, data.tableName + "_scan", new IndexColumn[0]));
  }

  static ComputedTable find(Connection connection, String name) {
    SessionLocal session = (SessionLocal) ((JdbcConnection) connection).getSession();
    return (ComputedTable) session.getDatabase().getMainSchema().getTableOrView(session, name);
  }

  void fillFrom(RowSource rows) {
    source = rows;
  }

  RowSource source() {
    return Objects.requireNonNull(source);
  }

  @Override
  public Index addIndex(
      SessionLocal session,
      String name,
      int id,
      IndexColumn[] columns,
      int uniqueColumns,
      IndexType type,
      boolean create,
      String comment) {
    Index index = new ComputedIndex(this, id, name, columns);
    indexes.add(index);
    return index;
  }

  @Override
  public Index getScanIndex(SessionLocal session) {
    return indexes.get(0);
  }

  @Override
  public List<Index> getIndexes() {
    return indexes;
  }

  @Override
  public boolean canGetRowCount(SessionLocal session) {
    return source().count().isPresent();
  }

  @Override
  public long getRowCount(SessionLocal session) {
    return source().count().orElseThrow();
  }

  @Override
  public long getRowCountApproximation(SessionLocal session) {
    return ASSUMED_ROWS;
  }

  /** With this and the next, H2 runs a subquery once. Each user's query has a new session. */
  @Override
  public boolean isDeterministic() {
    return true;
  }

  @Override
  public long getMaxDataModificationId() {
    return 0;
  }

  @Override
  public TableType getTableType() {
    return TableType.EXTERNAL_TABLE_ENGINE;
  }

  @Override
  public boolean canDrop() {
    return false;
  }

  @Override
  public void close(SessionLocal session) {}

  @Override
  public void addRow(SessionLocal session, Row row) {
    throw readOnly();
  }

  @Override
  public void removeRow(SessionLocal session, Row row) {
    throw readOnly();
  }

  @Override
  public long truncate(SessionLocal session) {
    throw readOnly();
  }

  @Override
  public void checkSupportAlter() {
    throw readOnly();
  }

  static DbException readOnly() {
    return DbException.getUnsupportedException("changing a computed table");
  }
}
