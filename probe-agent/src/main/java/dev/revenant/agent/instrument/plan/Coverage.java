package dev.revenant.agent.instrument.plan;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Profile;
import dev.revenant.agent.profile.Rule;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.profile.Verb;
import dev.revenant.agent.send.Journal;
import dev.revenant.agent.wire.Note;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says which profiles found their libraries, and what they expected and did not find. */
public final class Coverage {
  private static final String MAY_MISS = ", so its zombies may be missed.";

  private final Catalog catalog;
  private final Journal journal;
  private final Set<String> announced = new HashSet<>();
  private final Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<TypeRules> conventional = new HashSet<>();

  public Coverage(Catalog catalog, Journal journal) {
    this.catalog = catalog;
    this.journal = journal;
  }

  public synchronized void matched(Rule rule) {
    found.add(rule);
  }

  /** Notes that a class which the section names has the conventional methods. */
  public synchronized void hasConventions(TypeRules type) {
    conventional.add(type);
  }

  /** Notes a class that the section names. */
  public void sighted(TypeRules type, String className) {
    Profile profile = type.profile();
    if (type.isSelective()) {
      synchronized (this) {
        found.add(type);
      }
      return;
    }
    String library = type.pattern().libraryOf(className);
    if (!library.isEmpty()) {
      catalog.addLibrary(library);
    }
    boolean firstOfCopy;
    synchronized (this) {
      found.add(type);
      firstOfCopy = announced.add(profile.name() + " " + library);
    }
    if (firstOfCopy && !library.isEmpty()) {
      profile.frameRules(library).forEach(journal::note);
    }
    if (firstOfCopy && profile.tracksLifetimes()) {

      journal.note(
          new Note.ProfileActive(profile.name(), library.isEmpty() ? List.of() : List.of(library)));
    }
  }

  /** Sends the frame rules that hold whichever libraries are loaded. */
  public void announceGeneralFrames() {
    for (Profile profile : catalog.profiles()) {
      if (profile.libraries().isEmpty()) {
        profile.frameRules("").forEach(journal::note);
      }
    }
  }

  /** Warns of each rule that the counts depend on and that none of the class's methods fits. */
  public void checkHooks(TypeRules type, String className, List<DeclaredMethod> methods) {
    for (Rule rule : type.rules()) {
      boolean needed =
          rule.verb().isCounting() || rule.verb() == Verb.QUARANTINE || rule.verb() == Verb.HOOK;
      if (needed
          && type.profile().isBuiltIn()
          && !rule.has(Rule.Flag.OPTIONAL)
          && !fitsAny(rule, methods)) {
        journal.warn(
            unsupported(type.profile())
                + className
                + " has no method for '"
                + rule
                + "'"
                + MAY_MISS);
      }
    }
  }

  /** Warns where the class belongs to a version of a library that lacks what its profile hooks. */
  public void checkRequirements(@Nullable ClassLoader loader, String className) {
    for (Profile profile : catalog.profiles()) {
      for (Profile.Requirement requirement : profile.requirements()) {
        if (requirement.present().matches(className)) {
          String needed = requirement.needed().nameIn(requirement.present().libraryOf(className));
          if (ClassFiles.read(loader, needed) == null
              && ClassFiles.read(loader, className) != null) {
            journal.warn(unsupported(profile) + "there is no " + needed + MAY_MISS);
          }
        }
      }
    }
  }

  /** Reports each part of a user's profiles that did nothing in this process. */
  public void reportUnmatched() {
    for (TypeRules type : catalog.types()) {
      if (!type.profile().isBuiltIn()) {
        reportUnmatched(type);
      }
    }
  }

  private void reportUnmatched(TypeRules type) {
    String section = type.place() + " " + type.pattern();
    if (!isFound(type)) {
      unmatched(section + ": no such class was loaded.");
    } else if (type.traits().contains(TypeRules.Trait.CONVENTIONAL)) {
      if (!isConventional(type)) {
        unmatched(
            section
                + ": no object was made of a class with release, decRef, close, dispose or recycle.");
      }
    } else {
      for (Rule rule : type.rules()) {
        if (!rule.has(Rule.Flag.OPTIONAL) && !isFound(rule)) {
          unmatched(
              rule.place()
                  + " '"
                  + rule
                  + "': "
                  + type.pattern()
                  + " and its subtypes declare no such method.");
        }
      }
    }
  }

  private void unmatched(String what) {
    journal.warnUnmatched(what);
  }

  private synchronized boolean isFound(Object typeOrRule) {
    return found.contains(typeOrRule);
  }

  private synchronized boolean isConventional(TypeRules type) {
    return conventional.contains(type);
  }

  private static String unsupported(Profile profile) {
    return "The " + profile.name() + " profile does not fit this version of the library: ";
  }

  private static boolean fitsAny(Rule rule, List<DeclaredMethod> methods) {
    for (DeclaredMethod method : methods) {
      if (rule.matches(method.access(), method.name(), method.descriptor())) {
        return true;
      }
    }
    return false;
  }
}
