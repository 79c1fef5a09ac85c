package dev.revenant.agent.instrument.advice;

import dev.revenant.agent.boot.GuardSite;
import dev.revenant.agent.boot.GuardTable;
import dev.revenant.agent.boot.SlotReader;
import java.lang.reflect.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Fills the table through which guarded code reaches its guards. Numbers are never reused: code of
 * an earlier recording may still be running.
 */
public final class Bridge {
  public static final String INTERNAL_NAME = Type.getInternalName(GuardTable.class);

  /** The descriptor of the call that enters a guard with a receiver, arguments and a site. */
  public static final String ENTER = "(Ljava/lang/Object;[Ljava/lang/Object;I)Ljava/lang/Object;";

  private final Field table = GuardTable.class.getDeclaredField("sites");
  private final Field viewsGuarded = GuardTable.class.getDeclaredField("viewsGuarded");
  private @Nullable GuardSite[] guards = new GuardSite[0];
  private int sites;
  private int classes;

  /** The {@link BootClasses} must be defined. */
  public Bridge() throws NoSuchFieldException {
    table.setAccessible(true);
    viewsGuarded.setAccessible(true);
  }

  /** Returns the number of a new site, which does nothing until it is given a guard. */
  public synchronized int newSite() {
    if (sites == guards.length) {
      guards = Arrays.copyOf(guards, Math.max(1024, sites * 2));
      publish();
    }
    return sites++;
  }

  /** A number for one class with the {@link SlotReader}. Without one, it is only slower. */
  public synchronized int newClassNumber() {
    return classes + 1 < SlotReader.MOST_CLASSES ? ++classes : SlotReader.NO_SLOT;
  }

  public synchronized void set(int site, GuardSite guard) {
    guards[site] = guard;
    publish();
  }

  /** Switches on the guards beside java.nio calls. */
  public synchronized void guardViews() {
    write(viewsGuarded, true);
  }

  public synchronized void clear() {
    write(viewsGuarded, false);
    Arrays.fill(guards, null);
    publish();
  }

  private void publish() {
    write(table, guards);
  }

  private static void write(Field field, Object value) {
    try {
      field.set(null, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
