package dev.revenant.agent.instrument.callsite;

import dev.revenant.agent.instrument.plan.Constants;
import dev.revenant.agent.instrument.plan.InstructionSites;
import dev.revenant.agent.profile.StoredTypes;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Guards the instructions that put an object into a field or a JDK collection, in classes that
 * speak of a stored type. A class that only holds an object would otherwise be on no stack.
 */
final class StoreWeaver implements Predicate<MethodNode> {
  private static final String OBJECT = CallSiteCode.OBJECT.getDescriptor();
  private static final Set<String> ADDS =
      Set.of("add", "addFirst", "addLast", "offer", "push", "put", "putIfAbsent", "set");

  private final StoredTypes types;
  private final InstructionSites sites;

  StoreWeaver(StoredTypes types, InstructionSites sites) {
    this.types = types;
    this.sites = sites;
  }

  boolean concerns(String className, String constantText, ClassReader reader) {
    if (!types.mayBeNamedIn(constantText) || !types.areFollowedIn(className)) {
      return false;
    }
    Constants constants = new Constants(reader);
    boolean storesObjects = false;
    for (Constants.Member member : constants.members()) {
      if (isStored(member.descriptor())) {
        return true;
      }
      storesObjects |=
          member.descriptor().equals(OBJECT)
              || adds(member.owner(), member.name(), member.descriptor());
    }
    if (storesObjects) {
      for (String name : constants.namedClasses(constantText)) {
        if (includes(name)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public boolean test(MethodNode method) {
    boolean changed = false;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      Integer site = siteOf(node);
      if (site != null) {
        CallSiteCode code = new CallSiteCode(method);
        // Only the value: a constructor's receiver may not be initialised yet.
        code.dup();
        code.pushNull();
        code.callEnter(site);
        code.pop();
        method.instructions.insertBefore(node, code.instructions());
        changed = true;
      }
    }
    method.maxStack += changed ? CallSiteCode.EXTRA_STACK : 0;
    return changed;
  }

  private @Nullable Integer siteOf(AbstractInsnNode node) {
    if (node instanceof FieldInsnNode field
        && (field.getOpcode() == Opcodes.PUTFIELD || field.getOpcode() == Opcodes.PUTSTATIC)
        && (field.desc.equals(OBJECT) || isStored(field.desc))) {
      return sites.ofStore(field.owner.replace('/', '.'), field.name);
    }
    if (node instanceof MethodInsnNode call && adds(call.owner, call.name, call.desc)) {
      return sites.ofStore(call.owner.replace('/', '.'), call.name);
    }
    return null;
  }

  private static boolean adds(String owner, String name, String descriptor) {
    return ADDS.contains(name)
        && owner.startsWith("java/util/")
        && descriptor.contains(OBJECT + ")");
  }

  private boolean isStored(String descriptor) {
    return descriptor.charAt(0) == 'L'
        && includes(descriptor.substring(1, descriptor.length() - 1));
  }

  private boolean includes(String internalName) {
    return types.includes(internalName.replace('/', '.'));
  }
}
