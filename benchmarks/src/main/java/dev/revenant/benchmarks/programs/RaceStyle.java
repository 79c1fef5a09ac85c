package dev.revenant.benchmarks.programs;

/**
 * The ways in which a generated race is written. In the code, {@code x} is a fresh object and
 * {@code workers} an executor. GAP stands for other work, and LIMIT for a deadline, in
 * milliseconds.
 */
enum RaceStyle {
  BORROWED(
      """
      workers.submit(() -> { READ(x) return 0; });
      Thread.sleep(GAP);
      END(x)
      """),
  DEADLINE(
      """
      try {
        workers.submit(() -> { READ(x) return 0; }).get(LIMIT, MILLISECONDS);
      } finally {
        END(x)
      }
      """),
  CACHE_ENTRY(
      """
      var cache = new ConcurrentHashMap<String, TYPE>(Map.of("page", x));
      workers.submit(() -> {
        TYPE page = cache.get("page");
        if (page != null) { TAKE(page) }
        return 0;
      });
      Thread.sleep(GAP);
      cache.remove("page");
      END(x)
      """),
  POLLED_FLAG(
      """
      var closed = new AtomicBoolean();
      workers.submit(() -> {
        while (!closed.get()) { READ(x) Thread.sleep(10); }
        return 0;
      });
      Thread.sleep(2 * GAP);
      closed.set(true);
      Thread.sleep(GAP);
      END(x)
      """),
  SWAPPED(
      """
      var current = new AtomicReference<TYPE>(x);
      for (int round = 0; round < 3; round++) {
        workers.submit(() -> { TYPE seen = current.get(); TAKE(seen) return 0; });
        Thread.sleep(GAP / 2);
        TYPE old = current.getAndSet(MAKE);
        Thread.sleep(GAP / 2);
        END(old)
      }
      workers.shutdown();
      workers.awaitTermination(1, DAYS);
      END(current.get())
      """),
  SIGNALLED_TOO_SOON(
      """
      var done = new CountDownLatch(1);
      workers.submit(() -> {
        READ(x)
        done.countDown();
        READ(x)
        return 0;
      });
      done.await();
      Thread.sleep(GAP);
      END(x)
      """),
  WATCHDOG(
      """
      var ended = new AtomicBoolean();
      var timer = Executors.newSingleThreadScheduledExecutor();
      try {
        timer.schedule(() -> { if (!ended.getAndSet(true)) { END(x) } return 0; }, LIMIT, MILLISECONDS);
        READ(x)
        if (!ended.getAndSet(true)) { END(x) }
      } finally {
        timer.shutdownNow();
      }
      """),
  IMPATIENT_SHUTDOWN(
      """
      for (int task = 0; task < 5; task++) {
        workers.submit(() -> { READ(x) return 0; });
      }
      workers.shutdown();
      workers.awaitTermination(LIMIT, MILLISECONDS);
      END(x)
      """),
  CANCELLED(
      """
      Future<?> task = workers.submit(() -> { TAKE(x) return 0; });
      Thread.sleep(GAP);
      task.cancel(true);
      END(x)
      """),
  ONE_ROUND_NOT_JOINED(
      """
      END(x)
      for (int round = 0; round < 12; round++) {
        TYPE y = MAKE;
        Future<?> task = workers.submit(() -> { READ(y) return 0; });
        if (round == GAP % 12) { Thread.sleep(GAP); } else { task.get(); }
        END(y)
      }
      """),
  USED_AFTER_QUEUEING(
      """
      var queue = new LinkedBlockingQueue<TYPE>();
      workers.submit(() -> {
        TYPE taken = queue.take();
        Thread.sleep(GAP);
        END(taken)
        return 0;
      });
      queue.add(x);
      READ(x)
      """),
  ENDED_BY_BOTH(
      """
      var ended = new AtomicBoolean();
      workers.submit(() -> { if (!ended.get()) { END(x) ended.set(true); } return 0; });
      Thread.sleep(GAP);
      if (!ended.get()) { END(x) ended.set(true); }
      """);

  final String code;

  RaceStyle(String code) {
    this.code = code;
  }

  /** A second close of a RocksDB object is legal. */
  boolean isBugIn(RaceLibrary library) {
    return this != ENDED_BY_BOTH || library != RaceLibrary.ROCKSDB;
  }
}
