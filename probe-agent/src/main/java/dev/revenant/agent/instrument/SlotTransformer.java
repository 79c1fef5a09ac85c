package dev.revenant.agent.instrument;

import dev.revenant.agent.instrument.advice.SlotField;
import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.ClassPattern;
import dev.revenant.agent.profile.TypeRules;
import dev.revenant.agent.reflect.Slot;
import dev.revenant.agent.send.Console;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Adds the {@link Slot} to a class as it is first loaded. It stays installed for good and takes no
 * part in retransformation, so the JVM keeps the field when guards come and go.
 */
public final class SlotTransformer implements ClassFileTransformer {

  private final List<ClassPattern> slotted = new ArrayList<>();

  public SlotTransformer(Catalog catalog) {
    for (TypeRules type : catalog.types()) {
      if (type.traits().contains(TypeRules.Trait.SLOT)) {
        slotted.add(type.pattern());
      }
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> loaded,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (internalName == null
        || Transformer.isJdks(module)
        || loader == getClass().getClassLoader()
        || !isSlotted(internalName.replace('/', '.'))) {
      return null;
    }
    ClassReader reader = new ClassReader(bytes);
    boolean isInterface = (reader.getAccess() & Opcodes.ACC_INTERFACE) != 0;
    // A debugger's new version of a class must have the same fields as the old one.
    if (isInterface || (loaded != null && Slot.offsetIn(loaded) == Slot.NONE)) {
      return null;
    }
    String name = internalName.replace('/', '.');
    try {
      return SlotField.addTo(loader, name, bytes);
    } catch (RuntimeException | LinkageError e) {
      // The JVM would swallow it.
      Console.tell(
          name
              + " could not be given a field for its lifetime, so it is checked more slowly: "
              + e);
      return null;
    }
  }

  private boolean isSlotted(String className) {
    for (int i = 0; i < slotted.size(); i++) {
      if (slotted.get(i).matches(className)) {
        return true;
      }
    }
    return false;
  }
}
