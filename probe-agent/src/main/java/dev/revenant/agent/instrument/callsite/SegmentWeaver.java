package dev.revenant.agent.instrument.callsite;

import dev.revenant.agent.instrument.plan.Constants;
import dev.revenant.agent.instrument.plan.InstructionSites;
import java.util.function.Predicate;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Guards the calls that give a memory segment to a VarHandle, whose own code cannot be guarded. The
 * segment is asked first, so that a living one stays fast.
 */
final class SegmentWeaver implements Predicate<MethodNode> {
  private static final String HANDLE = "java/lang/invoke/VarHandle";
  private static final String SEGMENT = "java/lang/foreign/MemorySegment";
  private static final String SCOPE = SEGMENT + "$Scope";

  /** Before 22 the API was a preview, with other methods. */
  private static final boolean HAS_SEGMENTS = Runtime.version().feature() >= 22;

  private final InstructionSites sites;

  SegmentWeaver(InstructionSites sites) {
    this.sites = sites;
  }

  static boolean concerns(ClassReader reader) {
    return HAS_SEGMENTS && new Constants(reader).calls(HANDLE, "(L" + SEGMENT + ";");
  }

  @Override
  public boolean test(MethodNode method) {
    int firstFree = method.maxLocals;
    boolean changed = false;
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node instanceof MethodInsnNode call && accessesMemory(call)) {
        method.instructions.insertBefore(call, check(method, call, firstFree).instructions());
        changed = true;
      }
    }
    method.maxStack += changed ? CallSiteCode.EXTRA_STACK : 0;
    return changed;
  }

  /** Without a number after it, the segment may be a value that is stored in a static field. */
  private static boolean accessesMemory(MethodInsnNode call) {
    String segment = "(L" + SEGMENT + ";";
    return call.owner.equals(HANDLE)
        && (call.desc.startsWith(segment + "J")
            || call.desc.startsWith(segment + "I")
            || (call.desc.startsWith(segment + ")") && call.name.equals("get")));
  }

  private CallSiteCode check(MethodNode method, MethodInsnNode call, int firstFree) {
    CallSiteCode code = new CallSiteCode(method);
    Type[] types = Type.getArgumentTypes(call.desc);
    int[] locals = code.storeAll(types, firstFree);
    code.load(types[0], locals[0]);
    code.dup();
    code.visitMethodInsn(Opcodes.INVOKEINTERFACE, SEGMENT, "scope", "()L" + SCOPE + ";", true);
    code.visitMethodInsn(Opcodes.INVOKEINTERFACE, SCOPE, "isAlive", "()Z", true);
    code.push(sites.ofSegmentAccess(call.name));
    code.callBridge("passUnless", "(Ljava/lang/Object;ZI)V");
    for (int i = 0; i < types.length; i++) {
      code.load(types[i], locals[i]);
    }
    return code;
  }
}
