package dev.revenant.storage.db;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.h2.command.query.AllColumnsForPlan;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.index.Index;
import org.h2.index.IndexCondition;
import org.h2.index.IndexType;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.result.SortOrder;
import org.h2.table.IndexColumn;
import org.h2.table.TableFilter;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** Lets H2 search a computed table by one column or, without a column, read it all. */
final class ComputedIndex extends Index {
  private static final double COST_OF_ONE_VALUE = 1_000;

  private final ComputedTable computed;

  /** As a hash index, it is not expected to give its rows in order. */
  ComputedIndex(ComputedTable table, int id, String name, IndexColumn[] columns) {
    super(
        table,
        id,
        name,
        columns,
        0,
        columns.length == 0
            ? IndexType.createScan(false)
            : IndexType.createNonUnique(false, true, false));
    computed = table;
  }

  @Override
  public Cursor find(
      SessionLocal session, @Nullable SearchRow first, @Nullable SearchRow last, boolean reverse) {
    long from = bound(first, Long.MIN_VALUE, Math::floor);
    long to = bound(last, Long.MAX_VALUE, Math::ceil);
    String column = columns.length == 0 ? "" : columns[0].getName();
    // H2 searches once for each value of an IN list, so a row too many could come twice.
    Predicate<RowSource.Columns> wanted =
        row ->
            column.isEmpty() || (row.get(column) instanceof Long key && key >= from && key <= to);
    RowSource.Batches batches = from > to ? () -> null : computed.source().find(column, from, to);
    return new ComputedCursor(session, table.getColumns(), batches, wanted);
  }

  @Override
  public double getCost(
      SessionLocal session,
      int @Nullable [] masks,
      TableFilter[] filters,
      int filter,
      SortOrder order,
      AllColumnsForPlan used,
      boolean isSelect) {
    if (columns.length == 0) {
      return ComputedTable.ASSUMED_ROWS;
    }
    int mask = masks == null ? 0 : masks[columnIds[0]];
    if ((mask & IndexCondition.EQUALITY) != 0) {
      return COST_OF_ONE_VALUE;
    }
    // A range of lifetimes saves nothing, and a range of times does.
    boolean narrows =
        (mask & IndexCondition.RANGE) != 0 && !columns[0].getName().equals("lifetime");
    return ComputedTable.ASSUMED_ROWS * (narrows ? 0.1 : 2);
  }

  private long bound(@Nullable SearchRow row, long open, DoubleUnaryOperator round) {
    Value value = row == null || columns.length == 0 ? null : row.getValue(columnIds[0]);
    if (value == null) {
      return open;
    }
    return switch (value.getValueType()) {
      // No indexed column is ever NULL, so this bound is the one that lets nothing pass.
      case Value.NULL -> ~open;
      case Value.INTEGER, Value.BIGINT -> value.getLong();
      default -> (long) round.applyAsDouble(value.getDouble());
    };
  }

  @Override
  public long getRowCount(SessionLocal session) {
    return table.getRowCount(session);
  }

  @Override
  public long getRowCountApproximation(SessionLocal session) {
    return ComputedTable.ASSUMED_ROWS;
  }

  @Override
  public boolean needRebuild() {
    return false;
  }

  @Override
  public void close(SessionLocal session) {}

  @Override
  public void add(SessionLocal session, Row row) {
    throw ComputedTable.readOnly();
  }

  @Override
  public void remove(SessionLocal session, Row row) {
    throw ComputedTable.readOnly();
  }

  @Override
  public void remove(SessionLocal session) {
    throw ComputedTable.readOnly();
  }

  @Override
  public void truncate(SessionLocal session) {
    throw ComputedTable.readOnly();
  }
}
