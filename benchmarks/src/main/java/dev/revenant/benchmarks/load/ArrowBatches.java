package dev.revenant.benchmarks.load;

import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.util.TransferPair;

/** Fills a vector of 256 rows, moves it to another allocator, sums it and frees it. */
public final class ArrowBatches {
  private static final int ROWS = 256;

  private ArrowBatches() {}

  public static void main(String[] args) {
    try (BufferAllocator root = new RootAllocator();
        BufferAllocator reader = root.newChildAllocator("reader", 0, Long.MAX_VALUE)) {
      Stopwatch.printMicroseconds(() -> batch(root, reader));
    }
  }

  private static void batch(BufferAllocator writer, BufferAllocator reader) {
    try (IntVector written = new IntVector("n", writer)) {
      written.allocateNew(ROWS);
      for (int row = 0; row < ROWS; row++) {
        written.set(row, row);
      }
      written.setValueCount(ROWS);
      TransferPair move = written.getTransferPair(reader);
      move.transfer();
      try (IntVector read = (IntVector) move.getTo()) {
        int sum = 0;
        for (int row = 0; row < ROWS; row++) {
          sum += read.get(row);
        }
        if (sum != ROWS * (ROWS - 1) / 2) {
          throw new IllegalStateException("the batch sums to " + sum);
        }
      }
    }
  }
}
