package dev.revenant.storage.db;

import java.util.Collections;
import java.util.Iterator;
import java.util.function.Predicate;
import org.h2.engine.SessionLocal;
import org.h2.index.Cursor;
import org.h2.message.DbException;
import org.h2.result.DefaultRow;
import org.h2.result.Row;
import org.h2.result.SearchRow;
import org.h2.table.Column;
import org.h2.value.Value;
import org.h2.value.ValueNull;
import org.h2.value.ValueToObjectConverter;
import org.jspecify.annotations.Nullable;

/** Hands H2 computed rows, one batch after another. */
final class ComputedCursor implements Cursor {
  private final SessionLocal session;
  private final Column[] columns;
  private final RowSource.Batches batches;
  private final Predicate<RowSource.Columns> wanted;
  private @Nullable Iterator<RowSource.Columns> batch = Collections.emptyIterator();
  private @Nullable Row current;

  ComputedCursor(
      SessionLocal session,
      Column[] columns,
      RowSource.Batches batches,
      Predicate<RowSource.Columns> wanted) {
    this.session = session;
    this.columns = columns;
    this.batches = batches;
    this.wanted = wanted;
  }

  @Override
  public boolean next() {
    while (batch != null) {
      if (batch.hasNext()) {
        RowSource.Columns row = batch.next();
        if (wanted.test(row)) {
          current = new LazyRow(row);
          return true;
        }
      } else {
        session.checkCanceled();
        checkHeap();
        batch = batches.next();
      }
    }
    return false;
  }

  @Override
  public @Nullable Row get() {
    return current;
  }

  @Override
  public @Nullable SearchRow getSearchRow() {
    return current;
  }

  @Override
  public boolean previous() {
    throw DbException.getUnsupportedException("reading a computed table backwards");
  }

  /** H2 groups rows in memory, and shuts the whole database down if the heap runs out. */
  private static void checkHeap() {
    if (heapInUse() > 0.85) {
      System.gc();
      if (heapInUse() > 0.7) {
        throw new StoreException("the query needs " + StoreException.moreMemory(), null);
      }
    }
  }

  private static double heapInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }

  private final class LazyRow extends DefaultRow {
    private final RowSource.Columns row;

    LazyRow(RowSource.Columns row) {
      super(new Value[columns.length]);
      this.row = row;
    }

    @Override
    public Value getValue(int column) {
      if (column == ROWID_INDEX) {
        return ValueNull.INSTANCE;
      }
      if (data[column] == null) {
        Object value = Database.toJdbc(row.get(columns[column].getName()));
        data[column] = ValueToObjectConverter.objectToValue(session, value, Value.UNKNOWN);
      }
      return data[column];
    }
  }
}
