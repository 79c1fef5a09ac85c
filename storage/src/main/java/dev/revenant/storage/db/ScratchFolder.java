package dev.revenant.storage.db;

import dev.revenant.storage.trace.TraceException;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A private temporary folder for files. Its owner holds a lock in it, which the operating system
 * gives up however the owner dies, so that the next store can tell what a crash has left, and
 * delete it.
 */
public final class ScratchFolder implements AutoCloseable {
  private static final String PREFIX = "revenant-scratch-";
  private static final String LOCK = "owner.lock";
  private static final Duration TIME_TO_LOCK = Duration.ofHours(1);

  /** Closing any channel to a file would drop this process's lock on it, so these are not tried. */
  private static final Set<Path> OURS = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final AsynchronousFileChannel lock;
  private final Thread atExit = new Thread(this::delete, "revenant-cleanup");

  private ScratchFolder(Path path, AsynchronousFileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  public static synchronized ScratchFolder create() throws TraceException {
    Path parent = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    try {
      Path path = Files.createTempDirectory(parent, PREFIX);
      OURS.add(path);
      // The lock gets its name once it is held, or another process might find it free.
      Path unnamed = Files.createFile(path.resolve("new.lock"));
      AsynchronousFileChannel lock =
          AsynchronousFileChannel.open(unnamed, StandardOpenOption.WRITE);
      lock.tryLock();
      Files.move(unnamed, path.resolve(LOCK));
      ScratchFolder folder = new ScratchFolder(path, lock);
      folder.deleteAtExit();
      sweep(parent, Files.getOwner(path));
      return folder;
    } catch (NoSuchFileException e) {
      throw TraceException.cannot("create temporary files in", parent, "there is no such folder");
    } catch (IOException e) {
      throw TraceException.cannot("create temporary files in", parent, e);
    }
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException e) {
      // The JVM is exiting, and the hook finds nothing left.
    }
  }

  private void deleteAtExit() {
    try {
      Runtime.getRuntime().addShutdownHook(atExit);
    } catch (IllegalStateException e) {
      // It was opened in a shutdown hook, which will close it.
    }
  }

  private synchronized void delete() {
    try {
      lock.close();
      deleteFolder(path);
    } catch (IOException e) {
      // A later sweep will find it.
    }
    OURS.remove(path);
  }

  private static void sweep(Path parent, UserPrincipal user) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path folder : folders) {
        deleteIfAbandoned(folder, user);
      }
    } catch (IOException e) {
      // A folder that cannot be listed still takes this store.
    }
  }

  private static void deleteIfAbandoned(Path folder, UserPrincipal user) {
    try {
      if (!OURS.contains(folder)
          && folder.getFileName().toString().matches(PREFIX + "[0-9]+")
          && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
          && Files.getOwner(folder).equals(user)
          && isAbandoned(folder)) {
        deleteFolder(folder);
      }
    } catch (IOException | OverlappingFileLockException e) {
      // Another store is deleting it at this moment.
    }
  }

  private static boolean isAbandoned(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      return channel.tryLock() != null;
    } catch (NoSuchFileException e) {
      Instant changed = Files.getLastModifiedTime(folder).toInstant();
      return changed.plus(TIME_TO_LOCK).isBefore(Instant.now());
    }
  }

  private static void deleteFolder(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
    }
    Files.deleteIfExists(folder);
  }
}
