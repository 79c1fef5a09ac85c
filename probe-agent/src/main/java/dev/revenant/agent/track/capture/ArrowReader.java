package dev.revenant.agent.track.capture;

import dev.revenant.agent.reflect.Members;
import dev.revenant.agent.reflect.NativeMemory;
import dev.revenant.agent.reflect.Value;
import org.jspecify.annotations.Nullable;

/** Reads the allocation behind a ledger, which knows nothing of how much was written. */
final class ArrowReader implements BufferReader {
  private final Value manager;
  private final Value address;
  private final Value size;

  ArrowReader(Members members) {
    manager = BufferReader.optional("allocationManager", members);
    address = BufferReader.optional("allocationManager.memoryAddress()", members);
    size = BufferReader.optional("allocationManager.getSize()", members);
  }

  @Override
  public long size(Object ledger) {
    boolean isLedger = ledger.getClass().getName().endsWith("arrow.memory.BufferLedger");
    return isLedger && ownsMemory(manager.of(ledger)) && addressOf(ledger) != 0
        ? Value.asNumber(size.of(ledger), 0)
        : 0;
  }

  @Override
  public byte[] read(Object ledger, int length) {
    return NativeMemory.read(addressOf(ledger), length);
  }

  private long addressOf(Object ledger) {
    return Value.asNumber(address.of(ledger), 0);
  }

  /** Foreign memory may have been freed by its owner. */
  private static boolean ownsMemory(@Nullable Object manager) {
    return manager != null
        && (BufferReader.descendsFrom(manager.getClass(), ".UnsafeAllocationManager")
            || BufferReader.descendsFrom(manager.getClass(), ".NettyAllocationManager"));
  }
}
