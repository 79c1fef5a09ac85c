package dev.revenant.agent.instrument;

import dev.revenant.agent.profile.Catalog;
import dev.revenant.agent.profile.Expression;
import dev.revenant.agent.profile.TypeRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells a class that keeps a count of its own from one that delegates, or always answers 1. */
final class OwnCounts {
  private static final String ATOMIC = "java/util/concurrent/atomic/Atomic";

  private OwnCounts() {}

  /** Claims the class for each own-count section that fits it, and returns those. */
  static List<TypeRules> claim(
      Catalog catalog, Collection<TypeRules> sections, ClassReader reader) {
    String name = reader.getClassName().replace('/', '.');
    List<TypeRules> claimed = new ArrayList<>();
    for (TypeRules section : sections) {
      TypeRules inner = section.selfCounted();
      Expression getter = inner == null ? null : inner.count();
      if (inner != null
          && getter != null
          && !catalog.isLibrary(name)
          && !hasLifetimes(sections)
          && answersFromField(reader, getter.text())) {
        inner.claim(name);
        claimed.add(inner);
      }
    }
    return claimed;
  }

  private static boolean hasLifetimes(Collection<TypeRules> sections) {
    for (TypeRules section : sections) {
      if (section.isOwner() || section.view() != null) {
        return true;
      }
    }
    return false;
  }

  private static boolean answersFromField(ClassReader reader, String getter) {
    ClassNode code = new ClassNode();
    reader.accept(code, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    for (MethodNode method : code.methods) {
      if ((method.name + method.desc).startsWith(getter)) {
        return readsOnlyOwnNumber(code, method);
      }
    }
    return false;
  }

  /** An atomic that the class did not make itself may be shared with other objects. */
  private static boolean readsOnlyOwnNumber(ClassNode code, MethodNode getter) {
    boolean reads = false;
    for (AbstractInsnNode node : getter.instructions) {
      if (node instanceof MethodInsnNode call) {
        boolean atomic =
            call.owner.startsWith(ATOMIC) || call.owner.equals("java/lang/invoke/VarHandle");
        if (!atomic) {
          return false;
        }
        reads = true;
      } else if (node instanceof FieldInsnNode field && field.getOpcode() == Opcodes.GETFIELD) {
        boolean number = field.desc.length() == 1;
        if (!field.owner.equals(code.name) || !(number || isAlwaysNewAtomic(code, field))) {
          return false;
        }
        reads = true;
      } else if (node instanceof FieldInsnNode shared && !isHandle(shared.desc)) {
        return false;
      }
    }
    return reads;
  }

  private static boolean isHandle(String descriptor) {
    return descriptor.endsWith("FieldUpdater;") || descriptor.endsWith("/VarHandle;");
  }

  private static boolean isAlwaysNewAtomic(ClassNode code, FieldInsnNode field) {
    for (MethodNode method : code.methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof FieldInsnNode write
            && write.getOpcode() == Opcodes.PUTFIELD
            && write.name.equals(field.name)
            && !(write.getPrevious() instanceof MethodInsnNode made
                && made.name.equals("<init>"))) {
          return false;
        }
      }
    }
    return field.desc.startsWith("L" + ATOMIC);
  }
}
