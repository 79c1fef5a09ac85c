package dev.revenant.agent.instrument.callsite;

import dev.revenant.agent.instrument.plan.Constants;
import dev.revenant.agent.instrument.plan.InstructionSites;
import dev.revenant.agent.instrument.plan.Sites;
import dev.revenant.agent.profile.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.MethodNode;

/** Chooses, for a class of the program's, the weavers that have instructions to guard in it. */
public final class InstructionWeavers {
  public final PooledClasses pooled;

  private final CallSiteWeaver calls;
  private final FieldWeaver fields;
  private final SegmentWeaver segments;
  private final StoreWeaver stores;
  private final Catalog catalog;

  public InstructionWeavers(Catalog catalog, Sites sites, InstructionSites instructionSites) {
    this.catalog = catalog;
    segments = new SegmentWeaver(instructionSites);
    stores = new StoreWeaver(catalog.stored, instructionSites);
    pooled = new PooledClasses(catalog);
    calls = new CallSiteWeaver(catalog, sites);
    fields = new FieldWeaver(catalog, instructionSites, pooled);
  }

  /** Each rewrites a method, and says whether it changed it. */
  public List<Predicate<MethodNode>> of(
      @Nullable ClassLoader loader, String className, byte[] bytes, ClassReader reader) {
    List<Predicate<MethodNode>> weavers = new ArrayList<>();
    // First, since it looks for casts right after calls, where the others put their code.
    Predicate<MethodNode> ofFields = fields.of(loader, reader);
    if (ofFields != null) {
      weavers.add(ofFields);
    }
    String constantText = Constants.textOf(bytes, reader);
    if (calls.concerns(className, constantText, reader)) {
      weavers.add(method -> calls.weave(reader, method));
    }
    if (SegmentWeaver.concerns(reader) && !catalog.isLibrary(className)) {
      weavers.add(segments);
    }
    if (stores.concerns(className, constantText, reader)) {
      weavers.add(stores);
    }
    return weavers;
  }
}
