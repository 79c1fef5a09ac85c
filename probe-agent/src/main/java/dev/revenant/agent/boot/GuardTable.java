package dev.revenant.agent.boot;

import dev.revenant.agent.boot.jdk.DontInline;
import dev.revenant.agent.boot.jdk.Hidden;
import org.jspecify.annotations.Nullable;

/** The guards by the numbers of their sites, and the calls that guarded code makes to them. */
public final class GuardTable {
  /**
   * Null where a guard was taken out. The agent sets it by reflection, which the program cannot.
   */
  @SuppressWarnings("NonFinalStaticField")
  static volatile @Nullable GuardSite[] sites = new GuardSite[0];

  /**
   * Whether java.nio calls are checked. It is not volatile, so that the compiler can take it out of
   * a loop. A use that comes after a free in the program's own order still sees it.
   */
  @SuppressWarnings("NonFinalStaticField")
  static boolean viewsGuarded;

  private GuardTable() {}

  /** As {@link GuardSite#enter}, at the start of a method. */
  @Hidden
  @DontInline
  public static @Nullable Object enter(
      @Nullable Object self, Object @Nullable [] arguments, @Nullable Object argument, int site) {
    GuardSite guard = sites[site];
    return guard == null ? null : guard.enter(self, arguments, argument, null);
  }

  /** The same beside a call, where a site without a guard must cost next to nothing. */
  @Hidden
  public static @Nullable Object enter(
      @Nullable Object self, Object @Nullable [] arguments, int site) {
    return sites[site] == null ? null : enter(self, arguments, null, site);
  }

  /** Beside a call that uses a java.nio buffer. Its overloads box nothing while guards are off. */
  @Hidden
  public static void view(@Nullable Object self, int site) {
    if (viewsGuarded) {
      enter(self, null, null, site);
    }
  }

  @Hidden
  public static void view(@Nullable Object self, Object other, int site) {
    if (viewsGuarded) {
      enter(self, new Object[] {other}, null, site);
    }
  }

  @Hidden
  public static void view(@Nullable Object self, int length, int site) {
    if (viewsGuarded) {
      enter(self, new Object[] {length}, null, site);
    }
  }

  @Hidden
  public static void view(@Nullable Object self, int offset, int length, int site) {
    if (viewsGuarded) {
      enter(self, new Object[] {offset, length}, null, site);
    }
  }

  /** Ends what {@link #enter} began. */
  @Hidden
  @DontInline
  public static void exit(
      @Nullable Object token, @Nullable Object result, @Nullable Throwable thrown) {
    if (token instanceof GuardExit exit) {
      exit.run(thrown == null ? result : thrown, thrown != null);
    }
  }

  /** Runs a guard that acts when its method has returned. */
  @Hidden
  @DontInline
  public static void returned(
      @Nullable Object self,
      Object @Nullable [] arguments,
      @Nullable Object argument,
      @Nullable Object result,
      int site) {
    GuardSite guard = sites[site];
    if (guard != null && guard.enter(self, arguments, argument, result) instanceof GuardExit exit) {
      exit.run(result, false);
    }
  }

  /** Enters a guard and leaves it at once. */
  @Hidden
  public static void pass(Object self, int site) {
    if (sites[site] != null) {
      returned(self, null, null, null, site);
    }
  }

  /** The same, unless all is well, in which case it costs next to nothing. */
  @Hidden
  public static void passUnless(Object self, boolean well, int site) {
    if (!well) {
      pass(self, site);
    }
  }
}
